"""Writes the shipped models. Run it on QGIS 3.22, which cannot read a later version's."""

from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildDependency,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source
from qgis.PyQt.QtCore import QPointF
from support import application
from support.checkout import ROOT

FOLDER = ROOT / "resources" / "models"
DEMAND = ("POPULATION", "POPULATION_RASTER", "POIS")
TERMINALS = ("ORIGIN_POINT", "DESTINATION_POINT")


class Builder:
    def __init__(self, name, description):
        self.model = QgsProcessingModelAlgorithm(name, "")
        self.help = {"ALG_DESC": description, "ALG_CREATOR": "RouteFront contributors"}
        self.order = []

    def inputs(self, algorithm, *names, required=(), rename=None):
        """Takes inputs over from one of the algorithms, with their wording and help."""
        for name in names:
            definition = registered(algorithm).parameterDefinition(name).clone()
            flags = definition.flags() & ~definition.Flag.FlagAdvanced
            definition.setFlags(
                flags & ~definition.Flag.FlagOptional if name in required else flags
            )
            definition.setName(rename or name)
            box = QgsProcessingModelParameter(definition.name())
            box.setPosition(QPointF(130, 50 + 70 * len(self.order)))
            self.help[definition.name()] = definition.help()
            self.order.append(definition.name())
            self.model.addModelParameter(definition, box)

    def step(self, name, algorithm, at, *shared, outputs=None, title=None, after=(), **sources):
        """``shared`` are the inputs of those names; ``sources`` are "step.OUTPUT" or inputs."""
        child = QgsProcessingModelChildAlgorithm(f"routefront:{algorithm}")
        child.setChildId(name)
        child.setDescription(title or registered(algorithm).displayName())
        child.setPosition(QPointF(*at))
        child.setDependencies(after)
        for each in registered(algorithm).parameterDefinitions():
            if isinstance(each.defaultValue(), (bool, int, float)):
                child.addParameterSources(
                    each.name(), [Source.fromStaticValue(each.defaultValue())]
                )
        for key, source in ({each: each for each in shared} | sources).items():
            step, _, output = source.partition(".")
            made = (
                Source.fromChildOutput(step, output) if output else Source.fromModelParameter(step)
            )
            child.addParameterSources(key, [made])
        results = {}
        for index, (key, label) in enumerate((outputs or {}).items()):
            results[label] = result = QgsProcessingModelOutput(label, label)
            result.setChildId(name)
            result.setChildOutputName(key)
            result.setPosition(QPointF(at[0] + 300, at[1] + 20 + 60 * index))
            self.help[f"{name}:{label}"] = registered(algorithm).parameterDefinition(key).help()
        child.setModelOutputs(results)
        self.model.addChildAlgorithm(child)

    def branch(self, name, title, at, expression):
        """Something for steps to come ``after``, so that they run only if the expression holds."""
        child = QgsProcessingModelChildAlgorithm("native:condition")
        child.setChildId(name)
        child.setDescription(title)
        child.setPosition(QPointF(*at))
        child.setConfiguration({"conditions": [{"name": "yes", "expression": expression}]})
        self.model.addChildAlgorithm(child)
        return [QgsProcessingModelChildDependency(name, "yes")]

    def save(self, file):
        self.model.setParameterOrder(self.order)
        self.model.setHelpContent(self.help)
        self.model.updateDestinationParameters()
        valid, problems = self.model.validate()
        if not valid or not self.model.toFile(str(FOLDER / file)):
            raise ValueError(problems)


def registered(name):
    return QgsApplication.processingRegistry().algorithmById(f"routefront:{name}")


def paper_pipeline():
    model = Builder(
        "The paper step by step",
        "The paper's pipeline as it stands: candidate stops, their people and places, the spatial "
        "pattern, the stop network, the first depth-first routes, the Pareto front of those and, "
        "given an existing line, a report of the gains against it. "
        "Legs are straight and catchments are added up. To plan a real line, use Plan a route.",
    )
    model.inputs("planroute", "ROADS", *DEMAND, *TERMINALS, "EXISTING", required=TERMINALS)
    model.inputs("generateroutes", "MAX_PATHS", "BRIDGE_GAPS")
    stops = {"INPUT": "indicators.OUTPUT"}
    search = (*TERMINALS, "BRIDGE_GAPS")
    model.step("candidates", "candidatestops", (480, 50), "ROADS")
    model.step(
        "indicators",
        "stopindicators",
        (480, 160),
        *DEMAND,
        INPUT="candidates.OUTPUT",
        outputs={"OUTPUT": "Stops"},
    )
    model.step("pattern", "spatialpattern", (600, 270), **stops, outputs={"OUTPUT": "Clusters"})
    model.step("network", "stopnetwork", (600, 370), *search, **stops, outputs={"OUTPUT": "Links"})
    routes = {"OUTPUT": "Routes"}
    model.step(
        "routes", "generateroutes", (600, 470), *search, "MAX_PATHS", **stops, outputs=routes
    )
    front = {"OUTPUT": "Front"}
    model.step("front", "paretofront", (600, 580), ROUTES="routes.OUTPUT", **stops, outputs=front)
    after = model.branch(
        "given", "If there is an existing line", (480, 690), "@EXISTING IS NOT NULL"
    )
    title = "Count people and places at its stops"
    model.step(
        "line", "stopindicators", (480, 790), *DEMAND, INPUT="EXISTING", title=title, after=after
    )
    compared = {"ROUTES": "front.OUTPUT", "EXISTING": "line.OUTPUT", **stops}
    model.step("compare", "compareroutes", (600, 890), **compared, outputs={"REPORT": "Report"})
    model.save("paper.model3")


def improve_a_line():
    model = Builder(
        "Improve a GTFS line",
        "Takes one line from a GTFS feed, finds the routes that cannot be bettered between its "
        "terminals, and reports what each gains and loses against it.",
    )
    model.inputs("importgtfs", "INPUT", rename="FEED")
    model.inputs("importgtfs", "ROUTE", "DIRECTION", required=["ROUTE"])
    model.inputs("planroute", "ROADS", *DEMAND)
    model.step("line", "importgtfs", (480, 100), "ROUTE", "DIRECTION", INPUT="FEED")
    outputs = {"OUTPUT": "Front", "STOPS": "Stops", "BASELINE": "Today", "REPORT": "Report"}
    model.step(
        "plan",
        "planroute",
        (480, 300),
        "ROADS",
        *DEMAND,
        EXISTING="line.OUTPUT",
        EXISTING_SHAPE="line.LINES",
        outputs=outputs,
    )
    model.save("improve.model3")


if __name__ == "__main__":
    application.start()
    paper_pipeline()
    improve_a_line()
