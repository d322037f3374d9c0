"""The shipped models, whose files are in English."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm

from .core.text import translated


class Model(QgsProcessingModelAlgorithm):
    """A model is a chain of algorithms that ships with the plugin, and is translated when loaded.

    Its name is also its id, and so is translated only where it is shown.
    """

    def displayName(self) -> str:
        return translated(self.name())

    def createInstance(self) -> Model:
        model = Model()
        model.loadVariant(self.toVariant())
        model.setProvider(self.provider())
        model.setSourceFilePath(self.sourceFilePath())
        return model

    def translate(self) -> None:
        self.setHelpContent({key: translated(text) for key, text in self.helpContent().items()})
        for name in self.childAlgorithms():
            step = self.childAlgorithm(name)
            step.setDescription(translated(step.description()))
            for output in map(step.modelOutput, step.modelOutputs()):
                output.setDescription(translated(output.description()))
        self.updateDestinationParameters()
        for parameter in self.parameterDefinitions():
            parameter.setDescription(translated(parameter.description()))
            parameter.setHelp(translated(parameter.help()))
