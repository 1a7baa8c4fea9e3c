"""GeoJSON, and plain JSON lists of records."""

import json
from collections.abc import Mapping
from typing import Any

from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.shapes.feature import (
    OWN_MARK,
    Feature,
    Point,
    closed,
    sites_of_a_result,
)
from kuband_cli.readers.shapes.systems import put_in_degrees
from kuband_cli.settings.text import one_line

_MALFORMED = (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError)
_DEEPEST = 4  # levels of a record that become columns


def read_json(text: str, origin: str) -> list[Feature]:
    """The features of a GeoJSON text; or its records, if it is a list, bare or under one key."""
    try:
        root = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{origin} is not valid JSON ({error})") from None
    system = root.get("crs") if isinstance(root, dict) else None
    system = (
        " ".join(map(str, _flattened(system).values()))
        if isinstance(system, dict)
        else str(system or "")
    )
    items = _items(root, origin)
    if not any(map(_is_feature, items)):
        return [Feature(_flattened(item), is_record=True) for item in items]
    features = [feature_of(item) for item in items]
    put_in_degrees(system, features, origin)
    is_own = isinstance(root, dict) and root.get("generator") == OWN_MARK
    return sites_of_a_result(features, "site", origin) if is_own else features


def _is_feature(item: Mapping[str, Any]) -> bool:
    shape = item.get("geometry") or item
    has_shape = (
        isinstance(shape, dict)
        and "type" in shape
        and bool({"coordinates", "geometries"} & shape.keys())
    )
    return has_shape or item.get("type") == "Feature"


def _lists_of_records(value: Any, path: str = "") -> dict[str, list[dict[str, Any]]]:
    if isinstance(value, list):
        return {path: value} if value and all(isinstance(x, dict) for x in value) else {}
    found: dict[str, list[dict[str, Any]]] = {}
    if isinstance(value, dict) and path.count(".") < _DEEPEST:
        for key, inner in value.items():
            found |= _lists_of_records(inner, f"{path}.{key}")
    return found


def _items(root: Any, origin: str) -> list[dict[str, Any]]:
    if isinstance(root, dict) and _is_feature(root):
        return [root]
    lists = _lists_of_records(root)
    if ".features" in lists:
        return lists[".features"]
    if len(lists) > 1:
        listed = " and ".join(quoted(one_line(path[1:])) for path in list(lists)[:5])
        raise InputError(f"{origin} has several lists of records, {listed}; keep one")
    if not lists:
        raise InputError(
            f"{origin} is not GeoJSON, nor a list of records: it needs features, each with a "
            "geometry whose coordinates are [longitude, latitude]"
        )
    (records,) = lists.values()
    return records


def _flattened(record: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested values under titles such as `location.lat`."""
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict) and prefix.count(".") < _DEEPEST:
            flat |= _flattened(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def feature_of(item: Mapping[str, Any]) -> Feature:
    """One GeoJSON feature. If its geometry is malformed, it has a fault and no shapes."""
    properties = item.get("properties")
    if not isinstance(properties, dict):
        properties = {
            k: x
            for k, x in item.items()
            if k not in ("type", "geometry", "geometries", "coordinates", "properties", "crs")
        }
    feature = Feature(properties)
    try:
        _add_geometry(
            feature, item.get("geometry", item if item.get("type") != "Feature" else None)
        )
    except _MALFORMED:
        return Feature(properties, fault="its coordinates are not [longitude, latitude]")
    return feature


def _point(numbers: Any) -> Point:
    if not isinstance(numbers, list | tuple):
        raise TypeError
    longitude, latitude, *height = numbers
    return (float(longitude), float(latitude), *(float(z or 0) for z in height[:1]))


def _add_geometry(feature: Feature, geometry: Any) -> None:
    if not geometry:
        return
    kind = geometry["type"]
    if kind == "GeometryCollection":
        for part in geometry["geometries"]:
            _add_geometry(feature, part)
        return
    parts = geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]
    for part in parts:
        if kind.endswith("Polygon"):
            rings = [closed(list(map(_point, ring))) for ring in part]
            feature.lines.extend(rings[:1])
            feature.holes.extend(rings[1:])
        elif kind.endswith("LineString"):
            feature.lines.append(list(map(_point, part)))
        elif part:
            feature.points.append(_point(part))
