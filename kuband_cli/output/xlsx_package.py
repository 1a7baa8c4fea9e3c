"""The zip of XML parts that is an xlsx file (ECMA-376), written as a stream.

Spreadsheet libraries make an object or a call for each cell, which takes ten times as long as all
the rest of a run.
"""

import shutil
import tempfile
import zipfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import IO, BinaryIO, NamedTuple

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_MOST_BYTES_IN_MEMORY = 2**25

_FIRST_OWN_FORMAT = 164
_BUILT_IN_FORMATS = {"General": 0, "@": 49}


class Look(NamedTuple):
    number_format: str = "General"
    is_text: bool = True
    is_heading: bool = False


class Package:
    def __init__(self, file: BinaryIO) -> None:
        self._zip = zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
        self._sheets: list[str] = []
        self._looks = {Look(): 0}

    def style(self, look: Look) -> int:
        return self._looks.setdefault(look, len(self._looks))

    @contextmanager
    def open_sheet(self, name: str) -> Iterator[IO[bytes]]:
        """A sheet is gathered first, since its size tells whether the zip needs 64-bit sizes."""
        self._sheets.append(name)
        part = f"xl/worksheets/sheet{len(self._sheets)}.xml"
        with tempfile.SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY) as sheet:
            yield sheet
            is_large = sheet.tell() > 0.9 * zipfile.ZIP64_LIMIT
            sheet.seek(0)
            with self._zip.open(part, "w", force_zip64=is_large) as packed:
                shutil.copyfileobj(sheet, packed, 2**20)

    def finish(self, opens_on: str | None = None, hidden: Collection[str] = ()) -> None:
        """Write the parts that list the sheets.

        The workbook opens on the named one, or the first.
        """
        active = self._sheets.index(opens_on) if opens_on else 0
        sheets = list(enumerate(self._sheets, 1))
        parts = {f"worksheets/sheet{n}.xml": "worksheet" for n, _ in sheets} | {
            "styles.xml": "styles"
        }
        states = {name: ' state="hidden"' * (name in hidden) for name in self._sheets}
        listed = "".join(
            f'<sheet name="{x}" sheetId="{n}"{states[x]} r:id="rId{n}"/>' for n, x in sheets
        )
        types = "".join(
            f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.{kind}+xml"/>'
            for part, kind in (parts | {"workbook.xml": "sheet.main"}).items()
        )
        texts = {
            "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
            '<Default Extension="xml" ContentType="application/xml"/><Default Extension="rels" '
            f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
            "_rels/.rels": _relations({"xl/workbook.xml": "officeDocument"}),
            "xl/_rels/workbook.xml.rels": _relations(parts),
            "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{_RELATION}">'
            f'<bookViews><workbookView firstSheet="{active}" activeTab="{active}"/></bookViews>'
            f"<sheets>{listed}</sheets></workbook>",
            "xl/styles.xml": _styles(list(self._looks)),
        }
        for name, text in texts.items():
            self._zip.writestr(name, DECLARATION + text)

    def close(self) -> None:
        self._zip.close()


def _relations(parts: Mapping[str, str]) -> str:
    each = (
        f'<Relationship Id="rId{n}" Type="{_RELATION}/{kind}" Target="{part}"/>'
        for n, (part, kind) in enumerate(parts.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(each)}</Relationships>'


def _counted(tag: str, items: Sequence[str]) -> str:
    return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>' if items else ""


def _styles(looks: Sequence[Look]) -> str:
    own = dict.fromkeys(x.number_format for x in looks if x.number_format not in _BUILT_IN_FORMATS)
    ids = _BUILT_IN_FORMATS | {code: number for number, code in enumerate(own, _FIRST_OWN_FORMAT)}

    def cell_format(look: Look) -> str:
        # Numbers keep clear of the filter's button.
        side = 'horizontal="left" indent="1"' if look.is_text else 'horizontal="right" indent="2"'
        return (
            f'<xf numFmtId="{ids[look.number_format]}" fontId="{look.is_heading:d}" '
            f'fillId="{2 * look.is_heading}" borderId="0" xfId="0" applyNumberFormat="1" '
            f'applyFont="1" applyFill="1" applyAlignment="1"><alignment {side} /></xf>'
        )

    shade = '<patternFill patternType="solid"><fgColor rgb="FFDDE8F3"/></patternFill>'
    fills = [*(f'<patternFill patternType="{x}"/>' for x in ("none", "gray125")), shade]
    lists = {
        "numFmts": [f'<numFmt numFmtId="{ids[x]}" formatCode="{x}"/>' for x in own],
        "fonts": [f'<font>{x}<sz val="11"/><name val="Calibri"/></font>' for x in ("", "<b/>")],
        "fills": [f"<fill>{fill}</fill>" for fill in fills],
        "borders": ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
        "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
        "cellXfs": list(map(cell_format, looks)),
        "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
    }
    return (
        f'<styleSheet xmlns="{MAIN}">{"".join(map(_counted, lists, lists.values()))}</styleSheet>'
    )
