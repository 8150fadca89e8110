"""The product's remote script, with the further questions that tests ask of Calc."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[3] / "xlgini" / "drivers"))

import calc_remote as remote
import uno
from com.sun.star.beans import NamedValue


class Session(remote.Session):
    def wizard(self):
        listed = self._service("com.sun.star.sheet.FunctionDescriptions")
        entries = ({p.Name: p.Value for p in listed.getByIndex(k)} for k in range(listed.getCount()))
        return {
            entry["Name"]: (
                entry["Description"],
                [(a.Name, a.Description, a.IsOptional) for a in entry["Arguments"]],
            )
            for entry in entries
            if entry.get("Arguments")
        }

    def load_with(self, url, options):
        options = remote.properties(Hidden=True, **options)
        self._book = self._desktop.loadComponentFromURL(url, "_blank", 0, options)

    def save(self):
        self._book.store()

    def save_encrypted(self, url, password):
        keys = (NamedValue("OOXPassword", password), NamedValue("CryptoType", "Standard"))
        data = uno.Any("[]com.sun.star.beans.NamedValue", keys)
        self._book.storeAsURL(url, remote.properties(FilterName=remote.FILTERS["xlsx"], EncryptionData=data))

    def formula(self, where):
        return self._range(where).getCellByPosition(0, 0).getFormula()

    def seems_untouched(self):
        return not (self._book.isModified() or self._book.getUndoManager().isUndoPossible())

    def unprotect_and_replace(self, old, new):
        for sheet in self._book.getSheets():
            sheet.unprotect("")
            replacement = sheet.createReplaceDescriptor()
            replacement.SearchString, replacement.ReplaceString = old, new
            sheet.replaceAll(replacement)

    def error_cells(self):
        found = (sheet.queryFormulaCells(4) for sheet in self._book.getSheets())  # FormulaResult.ERROR
        return [cells.getRangeAddressesAsString() for cells in found if cells.getCount()]

    def charts(self):
        """The values of each series of each chart, with None for a gap."""
        charts = (
            chart.getEmbeddedObject() for sheet in self._book.getSheets() for chart in sheet.getCharts()
        )
        return [
            [
                [value if value == value else None for value in data.getValues().getNumericalData()]
                for kind in chart.getFirstDiagram().getCoordinateSystems()[0].getChartTypes()
                for series in kind.getDataSeries()
                for data in series.getDataSequences()
            ]
            for chart in charts
        ]


remote.serve(Session(remote.connect(sys.argv[1])))
