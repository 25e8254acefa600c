import errno
import os
from functools import partial

import pytest

from binetkit import InputError, InternalError, UndecidedError
from experiments.crosscheck import folder
from experiments.harness.journal import Parts, journal
from experiments.harness.runner import Runner
from tests.experiments import faulty

SQUARES = Parts("squares", 1, lambda k, v: {"k": k, "v": v}, lambda line: (line["k"], line["v"]))


def test_work_is_done_again_after_a_death_and_given_once_in_order(tmp_path):
    with Runner(2) as runner:
        squares = runner.map(partial(faulty.square_after_a_death, tmp_path / "a"), range(4))
        assert list(squares) == [0, 1, 4, 9]
        squares = runner.stream(partial(faulty.squares_after_a_death, tmp_path / "b"))
        assert list(squares) == [0, 1, 4, 9]
    assert {path.name for path in tmp_path.iterdir()} == {"a", "b"}


def test_work_that_always_kills_its_process_is_an_error():
    with Runner(1) as runner, pytest.raises(InternalError, match="died"):
        list(runner.map(os._exit, [1]))


def test_leaving_early_ends_the_other_workers(tmp_path):
    with Runner(2) as runner:
        _, pid = next(runner.each(partial(faulty.sleep_or_tell_pid, tmp_path / "pid"), range(2)))
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@pytest.mark.parametrize("jobs", [0, 1])
def test_no_work_starts_after_the_time_limit(jobs):
    with Runner(jobs, time_limit=0) as runner, pytest.raises(UndecidedError):
        list(runner.map(abs, [1]))


def test_a_journal_gives_what_it_has_and_drops_a_torn_line(tmp_path):
    path, runner = tmp_path / "journal", Runner(0)
    assert dict(SQUARES.resumed(path, runner, lambda k: k * k, [1, 2, 3])) == {1: 1, 2: 4, 3: 9}
    path.write_bytes(path.read_bytes()[:-3])
    assert dict(SQUARES.resumed(path, runner, lambda k: -k, [2, 3, 4])) == {2: 4, 3: -3, 4: -4}
    assert len(path.read_text().splitlines()) == 5


def test_two_runs_cannot_share_a_journal(tmp_path):
    opened = partial(journal, tmp_path / "journal", "journal", ["head"], print)
    with opened(), pytest.raises(InputError, match="another run"), opened():
        pass


@pytest.fixture
def nfs(monkeypatch):
    """Locks as NFS grants them."""
    fcntl = pytest.importorskip("fcntl")
    flock = fcntl.flock

    def strict(file, operation):
        if fcntl.fcntl(file, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
            pytest.fail("NFS refuses to lock a descriptor that is open only for reading")
        flock(file, operation)

    monkeypatch.setattr(fcntl, "flock", strict)


def test_a_campaign_and_its_journal_lock_on_nfs(nfs, tmp_path):
    campaign = partial(folder.opened, tmp_path, {"methods": ["recognizer"], "count": 1})
    with campaign(), pytest.raises(InputError, match="another campaign"), campaign():
        pass


def failing(number):
    def fail(*arguments):
        raise OSError(number, os.strerror(number))

    return fail


def test_without_locks_a_journal_warns_and_goes_on(tmp_path, monkeypatch):
    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", failing(errno.ENOLCK))
    with pytest.warns(match="cannot lock"), journal(tmp_path / "j", "", ["head"], print) as append:
        append(["line"])
    assert (tmp_path / "j").read_text() == "head\nline\n"


def test_a_full_disk_names_the_journal(tmp_path, monkeypatch):
    with (
        pytest.raises(OSError, match="No space") as caught,
        journal(tmp_path / "j", "", ["head"], print) as append,
        monkeypatch.context() as patch,
    ):
        patch.setattr(os, "write", failing(errno.ENOSPC))
        append(["line"])
    assert caught.value.filename == str(tmp_path / "j")
