"""RouteFront in the Processing Toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .base import RESOURCES
from .buildfeed import BuildFeed
from .candidatestops import CandidateStops
from .comparenetworks import CompareNetworks
from .compareroutes import CompareRoutes
from .convertdatum import ConvertDatum
from .designnetwork import DesignNetwork
from .editnetwork import EditNetwork
from .exportgtfs import ExportGtfs
from .generateroutes import GenerateRoutes
from .importgtfs import ImportGtfs
from .importosm import ImportOsm
from .importpoints import ImportPoints
from .improveline import ImproveLine
from .isochrones import Isochrones
from .measureaccess import MeasureAccess
from .model import Model
from .opennetwork import OpenNetwork
from .optimizeroutes import OptimizeRoutes
from .paretofront import ParetoFront
from .planroute import PlanRoute
from .reviewnetwork import ReviewNetwork
from .samplecity import SampleCity
from .scoreroute import ScoreRoute
from .spatialpattern import SpatialPattern
from .stopindicators import StopIndicators
from .stopnetwork import StopNetwork
from .traveltimes import TravelTimes

ALGORITHMS = (
    *(DesignNetwork, OpenNetwork, ImproveLine, PlanRoute, ReviewNetwork),
    *(SampleCity, ImportOsm, ImportPoints, ImportGtfs, BuildFeed, ConvertDatum),
    *(CandidateStops, StopIndicators, SpatialPattern),
    *(StopNetwork, GenerateRoutes, ParetoFront, OptimizeRoutes),
    *(ScoreRoute, CompareRoutes, ExportGtfs),
    *(EditNetwork, CompareNetworks, TravelTimes, Isochrones, MeasureAccess),
)


class Provider(QgsProcessingProvider):
    """The provider lists RouteFront's algorithms and models in the Processing Toolbox."""

    def id(self) -> str:
        return "routefront"

    def name(self) -> str:
        return "RouteFront"

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icons" / "routefront.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        for path in sorted((RESOURCES / "models").glob("*.model3")):
            model = Model()
            if model.fromFile(str(path)):
                model.translate()
                self.addAlgorithm(model)

    def models(self) -> list[QgsProcessingModelAlgorithm]:
        return [each for each in self.algorithms() if isinstance(each, QgsProcessingModelAlgorithm)]
