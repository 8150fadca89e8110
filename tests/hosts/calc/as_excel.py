"""Workbooks that call add-ins as Excel stores such calls: [1]!NAME(…), with an external link for each add-in.

They stand in for files from Excel: the form follows a published study of what Excel 16 saves, with the
relationship type that other readers of .xlsx know for a link into XLSTART.
"""

import io
import zipfile
from contextlib import contextmanager

from xlsxwriter import Workbook

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
BY_PATH = f"{OFFICE}/externalLinkPath"
IN_XLSTART = "http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup"
OURS = (IN_XLSTART, "xlgini.xlam")
STALE = 7  # the result that each formula is saved with, so that a test sees whether it was calculated


@contextmanager
def excel_book(path, links=(OURS,), edit=lambda xml: xml):
    """Yields an XlsxWriter workbook. `edit` changes each sheet's XML."""
    plain = io.BytesIO()
    with Workbook(plain) as book:
        book.calc_on_load = False
        book.set_calc_mode("auto", calc_id=191029)
        yield book
    with zipfile.ZipFile(plain) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts = {name: edit(xml) if name.startswith("xl/worksheets/") else xml for name, xml in parts.items()}
    references = ""
    # The parts are numbered backwards, since only the order of the references counts.
    for number, (kind, target) in zip(range(len(links), 0, -1), links, strict=True):
        part = f"externalLink{number}.xml"
        references += f'<externalReference r:id="link{number}"/>'
        link = f'<Relationship Id="link{number}" Type="{OFFICE}/externalLink" Target="externalLinks/{part}"/>'
        parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace("</R", f"{link}</R")
        parts[f"xl/externalLinks/{part}"] = (
            '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            f'<externalBook xmlns:r="{OFFICE}" r:id="rId1"><sheetNames><sheetName val="Sheet1"/></sheetNames>'
            '<definedNames><definedName name="GINICOEFF"/></definedNames>'
            '<sheetDataSet><sheetData sheetId="0"/></sheetDataSet></externalBook></externalLink>'
        )
        parts[f"xl/externalLinks/_rels/{part}.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="rId1" Type="{kind}" Target="{target}" TargetMode="External"/></Relationships>'
        )
    if links:
        listed = f"</sheets><externalReferences>{references}</externalReferences>"
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("</sheets>", listed)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
