"""Whatever is wrong with the cache of compiled code, the code runs."""

import errno

import pytest
from numba import njit
from numba.core import caching, config

from solvers.engines.annealing import loop_cache


def double(number):
    return 2 * number


def run():
    """As a new program would. Returns whether the cache was of use."""
    compiled = njit(double)
    loop_cache.keep_compiled(compiled)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_hits)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(config, "CACHE_DIR", "")
    monkeypatch.setattr(loop_cache, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    (tmp_path / "cache").mkdir()
    return tmp_path / "cache"


@pytest.mark.slow
@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("kept", [0, 40])
def test_a_file_that_is_cut_off_is_replaced(folder, pattern, kept):
    assert (run(), run()) == (False, True)
    (file,) = folder.rglob(pattern)
    file.write_bytes(file.read_bytes()[:kept])
    assert (run(), run()) == (False, True)


def test_a_full_disk_only_costs_compiling(monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "_open_for_write", refuse)
    assert (run(), run()) == (False, False)


def test_without_a_folder_nothing_is_kept_beside_the_source(folder):
    folder.rmdir()
    assert (run(), run()) == (False, False)


def test_numbas_own_setting_is_followed(folder, tmp_path, monkeypatch):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "chosen"))
    run()
    assert [file.parts[-3] for file in tmp_path.rglob("*.nbi")] == ["chosen"]
