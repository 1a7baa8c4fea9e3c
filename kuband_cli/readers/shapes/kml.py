"""The placemarks of a KML text."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from kuband_cli.errors import InputError
from kuband_cli.readers.shapes.feature import OWN_MARK, Feature, Point, closed, sites_of_a_result

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

MOST_TAGS = 10_000_000


class Document(NamedTuple):
    features: list[Feature]
    links: list[str]  # the other files that it names


def parse(text: str, origin: str) -> Document:
    """The placemarks of a KML text, and the files that it links to."""
    root = _tree(text, origin)
    if root.find(".//placemark//placemark") is not None:
        raise InputError(f"{origin} is not valid KML (a placemark lies inside another)")
    links = [link.findtext(".//href", "").strip() for link in root.iter("networklink")]
    features = [_feature(mark) for mark in root.iter("placemark")]
    is_own = root.find(f"document[@id='{OWN_MARK}']") is not None
    return Document(sites_of_a_result(features, "name", origin) if is_own else features, links)


def _tree(text: str, origin: str) -> Element:
    """The tree, with its tags in lower case and without their prefixes."""
    from xml.etree.ElementTree import TreeBuilder
    from xml.parsers import expat

    def refuse(*declaration: object) -> None:
        raise InputError(f"{origin} declares XML entities, which are not read; save it without")

    def bare(tag: str) -> str:
        return tag.rpartition(":")[2].lower()

    if text.count("<") > MOST_TAGS:
        raise InputError(f"{origin} has more than the limit of {MOST_TAGS:,} XML tags")
    builder = TreeBuilder()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: builder.start(bare(tag), attributes)
    parser.EndElementHandler = lambda tag: builder.end(bare(tag))
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text, True)
    except (expat.ExpatError, UnicodeError) as error:
        raise InputError(f"{origin} is not valid KML ({error})") from None
    return builder.close()


def _feature(mark: Element) -> Feature:
    texts = {tag: mark.findtext(tag) for tag in ("name", "description")}
    texts |= {data.get("name", ""): data.findtext("value") for data in mark.iter("data")}
    texts |= {data.get("name", ""): data.text for data in mark.iter("simpledata")}
    feature = Feature({key: text.strip() for key, text in texts.items() if text is not None})
    inner = set(mark.findall(".//innerboundaryis/linearring"))
    try:
        for shape in mark.iter():
            if shape.tag == "point":
                (point,) = _points(shape, single=True) or [()]
                feature.points.extend(filter(None, [point]))
            elif shape.tag == "linestring":
                feature.lines.append(_points(shape))
            elif shape.tag == "linearring":
                rings = feature.holes if shape in inner else feature.lines
                rings.append(closed(_points(shape)))
    except ValueError:
        return Feature(feature.properties, fault="its coordinates are not longitude,latitude pairs")
    return feature


def _points(shape: Element, single: bool = False) -> list[Point]:
    text = " ".join(shape.findtext("coordinates", "").split())
    words = text.replace(", ", ",").replace(" ,", ",").split()
    tuples = [[float(number) for number in word.strip(",").split(",")] for word in words]
    if len(tuples) == 1 and len(tuples[0]) > 3 and "." in text and not single:
        tuples = _regrouped(tuples[0])
    if any(len(numbers) not in (2, 3) for numbers in tuples):  # decimal commas, perhaps
        raise ValueError
    return list(map(tuple, tuples))


def _regrouped(numbers: list[float]) -> list[list[float]]:
    """A line that has commas between its points too: in threes if every third is one height."""
    size = 3 if len(numbers) % 3 == 0 and len(set(numbers[2::3])) == 1 else 2
    return [numbers[start : start + size] for start in range(0, len(numbers), size)]
