"""Whatever becomes of the maps' cache, the result stays."""

from pathlib import Path

import numpy as np
import pytest

from kuband_cli.readers.grids import MapGrid

VALUES = np.random.default_rng(0).normal(size=(40, 30))


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.setenv("KUBAND_CACHE", str(tmp_path / "cache"))
    np.savez_compressed(path := tmp_path / "map.npz", VALUES)
    MapGrid(path)
    return path


def is_right(source, values=VALUES):
    grid = MapGrid(source)
    return all(
        (grid.with_rows(a, b)[a : b + 1] == values[a : b + 1]).all() for a, b in ((5, 8), (0, 39))
    )


def test_a_sound_cache_is_used(source, monkeypatch):
    monkeypatch.setattr(np, "load", None)
    assert is_right(source)


def test_damage_anywhere_changes_nothing_and_is_mended(source):
    (cache,) = Path("cache").iterdir()
    sound = cache.read_bytes()
    flipped = [
        sound[:i] + bytes([sound[i] ^ 1]) + sound[i + 1 :] for i in (*range(0, 300, 5), 2000, 9000)
    ]
    for damaged in (
        *flipped,
        b"",
        sound[:100],
        sound[:5000],
        sound[:400] + bytes(len(sound) - 400),
    ):
        cache.write_bytes(damaged)
        assert is_right(source)
        assert cache.read_bytes() == sound


def test_a_cut_cache_is_mended_even_if_reused_memory_holds_the_rows(source, monkeypatch):
    (cache,) = Path("cache").iterdir()
    sound = cache.read_bytes()
    cache.write_bytes(sound[:5000])
    monkeypatch.setattr(np, "empty_like", lambda rows: VALUES.copy())
    MapGrid(source).with_rows(0, 39)
    assert cache.read_bytes() == sound


def test_another_map_is_not_taken_from_the_old_cache(source):
    np.savez_compressed(source, VALUES + 1)
    assert is_right(source, VALUES + 1)


def test_a_cache_that_cannot_be_written_is_done_without(source, monkeypatch):
    monkeypatch.setenv("KUBAND_CACHE", str(source / "below-a-file"))
    assert is_right(source)
