"""The widgets of the network's panel, and how they are laid out."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QListWidget,
    QMenu,
    QPushButton,
    QSizePolicy,
    QTabWidget,
    QWidget,
)

from ...core.text import tr
from ..widgets import PanelDock, column, row
from .figures import Figures
from .lines_table import LinesTable
from .lists import ChangeList, DesignList


class NetworkDock(PanelDock):
    """The network's dock holds the figures, the lines, the changes, the designs and the tools."""

    def __init__(self) -> None:
        super().__init__(tr("RouteFront network"), "RouteFrontNetwork")
        self.figures, self.lines = Figures(), LinesTable()
        self.changes, self.designs, self.notes = ChangeList(), DesignList(), QListWidget()
        self.notes.setWordWrap(True)
        self.notes.setSpacing(3)
        self.tools = {
            "pick": self.action(tr("Pick"), "mActionSelect", is_tool=True),
            "edit": self.action(tr("Stops"), "mActionVertexTool", is_tool=True),
            "cut": self.action(tr("Cut"), "mActionSplitFeatures", is_tool=True),
            "extend": self.action(tr("Extend"), "mActionTrimExtendFeature", is_tool=True),
            "draw": self.action(tr("Draw"), "mActionCaptureLine", is_tool=True),
            "reach": self.action(tr("How far"), "mActionMeasureArea", is_tool=True),
        }
        self.remove = self.action(tr("Remove"), "mActionDeleteSelected", is_tool=True)
        self.remove.setCheckable(False)
        self.who_gains = QCheckBox(tr("Who gains"))
        self.who_gains.setChecked(True)
        self.design, self.save = QPushButton(tr("Design again")), QPushButton(tr("Save"))
        self.design.setToolTip(tr("Designs from today's network, for this budget and fixed lines."))
        self.save.setMenu(menu := QMenu(self.save))
        self.save_edits = menu.addAction(tr("The scenario, as a table of edits…"))
        self.save_feed = menu.addAction(tr("Its GTFS feed…"))
        self.save_report = menu.addAction(tr("Its report…"))
        self._lay_out()

    def _lay_out(self) -> None:
        self.tabs, self.contents = QTabWidget(), QWidget()
        self.tabs.addTab(self.lines, tr("Lines"))
        for page in (self.changes, self.designs, self.notes):
            self.tabs.addTab(page, "")
        self.tabs.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.tabs.setMinimumHeight(160)
        column(self.contents, self.figures, self.tabs).setStretch(1, 1)
        pick, edit, cut, extend, draw, reach = (self.buttons[x] for x in self.tools.values())
        self.lay_out(
            self.contents,
            row(pick, edit, cut, extend),
            row(draw, self.buttons[self.remove], reach, self.who_gains),
            row(self.design, self.save),
        )

    def count(self, changes: int, designs: int, notes: list[str]) -> None:
        """Lists the notes, and says on each tab how much it holds."""
        self.notes.clear()
        self.notes.addItems(notes)
        self.tabs.setTabText(1, tr("Changes ({count})").format(count=changes))
        self.tabs.setTabText(2, tr("Designs ({count})").format(count=designs))
        self.tabs.setTabEnabled(2, bool(designs))
        self.tabs.setTabText(3, tr("Notes ({count})").format(count=len(notes)))
