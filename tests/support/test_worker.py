import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

import pytest

from binetkit.support import worker
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InputError, InternalError, UndecidedError
from binetkit.support.worker import isolated
from oracles import decide
from tests.oracles import support

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="looks at /proc")


def running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def assert_all_gone(report):
    *pids, scratch = report.read_text().split()
    for _ in range(3000):
        if not any(map(running, pids)) and not os.path.exists(scratch):
            return
        time.sleep(0.01)
    pytest.fail(f"left behind: {report.read_text()}")


def test_the_limit_kills_a_solver_that_never_looks_up():
    pid = isolated(support.worker_id)
    assert isolated(support.worker_id) == pid != os.getpid()
    with pytest.raises(UndecidedError), limited_to(0.2):
        isolated(support.spin)
    assert not running(pid)


def test_ctrl_c_ends_the_solver_its_programs_and_its_files(tmp_path):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            isolated(support.spin_and_signal, os.getpid(), signal.SIGINT, tmp_path / "report")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert_all_gone(tmp_path / "report")


def test_a_killed_caller_leaves_nothing_behind(tmp_path):
    script = (
        "import os, sys; from binetkit.support.worker import isolated;"
        "from tests.oracles import support;"
        "isolated(support.spin_and_signal, os.getpid(), 9, sys.argv[1])"
    )
    command = [sys.executable, "-c", script, tmp_path / "report"]
    assert subprocess.run(command, cwd=Path(__file__).parents[2]).returncode == -signal.SIGKILL
    assert_all_gone(tmp_path / "report")


@pytest.mark.parametrize(
    ("function", "message"), [(support.crash, "died"), (support.fail, "KeyError")]
)
def test_a_broken_solver_is_an_error_and_the_next_call_works(function, message):
    with pytest.raises(InternalError, match=message):
        isolated(function)
    assert running(isolated(support.worker_id))


def test_threads_do_not_mix_their_answers():
    matrices = [support.TRIANGLE, support.DETERMINANT_3] * 5
    with ThreadPoolExecutor(2) as pool:
        assert [result.is_binet for result in pool.map(decide, matrices)] == [True, False] * 5


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_pool_gets_workers_of_its_own():
    ours = isolated(support.worker_id)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(isolated, (support.worker_id,)) != ours
    assert isolated(support.worker_id) == ours


def test_without_posix_a_limit_holds_for_a_solver_that_is_deaf(monkeypatch):
    monkeypatch.setattr(worker, "_POSIX", False)
    assert isolated(support.worker_id) == os.getpid()
    with limited_to(600):
        pid = isolated(support.worker_id)
        assert isolated(print, "solvers print", flush=True) is None
        with pytest.raises(InternalError, match="a fault in a library"):
            isolated(support.fail)
        assert isolated(support.worker_id) == pid != os.getpid()
        with pytest.raises(UndecidedError), limited_to(0.2):
            isolated(support.spin)
        assert not running(pid)
        with pytest.raises(InternalError, match="died"):
            isolated(support.crash)


def test_without_posix_verify_and_the_notebook_keep_their_limits(run, monkeypatch):
    monkeypatch.setattr(worker, "_POSIX", False)
    saved = run("recognize", "--example", "k4", "--json").stdout
    assert run("verify", "--example", "k4", "-", "--time-limit", 600, input=saved).exit_code == 0
    monkeypatch.setattr("binetkit.drawing.page.notebook._SECONDS", 600)
    assert "binetkit-page" in decide([[2, 1], [-1, 1]], time_limit=600)._repr_html_()


@pytest.mark.parametrize("command", ["bench", "crosscheck"])
def test_without_posix_a_command_that_needs_it_says_so(run, monkeypatch, command):
    monkeypatch.setattr(worker, "_POSIX", False)
    outcome = run(command)
    assert outcome.exit_code == 2 and "needs Linux, macOS or WSL" in outcome.stderr


def test_a_worker_that_died_while_idle_is_replaced():
    os.kill(pid := isolated(support.worker_id), signal.SIGKILL)
    while running(pid):
        time.sleep(0.01)
    assert isolated(support.worker_id) != pid


def test_a_worker_that_is_still_dying_when_it_is_asked_is_replaced():
    os.kill(pid := isolated(support.worker_id), signal.SIGSTOP)
    threading.Timer(0.1, os.kill, (pid, signal.SIGKILL)).start()
    assert isolated(support.worker_id) != pid


class Unloadable:
    def __reduce__(self):
        return import_module, ("a_module_of_the_caller_alone",)


@pytest.mark.parametrize("posix", [True, False])
def test_a_task_that_does_not_load_says_why_and_spares_the_worker(monkeypatch, posix):
    monkeypatch.setattr(worker, "_POSIX", posix)
    with limited_to(600):
        pid = isolated(os.getpid)
        with pytest.raises(InputError, match=r"cannot load its task.*a_module_of_the_caller_alone"):
            isolated(os.fspath, [Unloadable(), "more" * 10**5])
        assert isolated(os.getpid) == pid


def test_a_module_that_the_worker_lacks_is_named():
    work = worker.notes_of(Unloadable(), "a_module_of_the_caller_alone")
    with pytest.raises(InputError, match="No module named"):
        next(work)


@pytest.mark.parametrize(
    ("function", "argument"), [(sys.exit, 3), (signal.raise_signal, signal.SIGUSR1)]
)
def test_only_a_kill_suggests_a_lack_of_memory(function, argument):
    with pytest.raises(InternalError) as caught:
        isolated(function, argument)
    assert "memory" not in str(caught.value)


@pytest.mark.parametrize("posix", [True, False])
def test_a_worker_imports_from_a_folder_with_a_colon(tmp_path, monkeypatch, posix):
    (folder := tmp_path / "run 12:30").mkdir()
    (folder / f"by_colon_{posix}.py").write_text("def where(): return __file__")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setattr(worker, "_POSIX", posix)
    monkeypatch.setattr("binetkit.support.portable._idle", idle := [])
    with limited_to(600):
        assert Path(isolated(import_module(f"by_colon_{posix}").where)).parent == folder
    for child in idle:
        child.communicate()
