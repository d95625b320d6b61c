import subprocess
import sys

from ocrd_saebin.cli.main import COMMANDS, main


def test_the_help_lists_each_command_and_imports_none():
    program = "import sys, ocrd_saebin.cli.main as m; m.main(['--help'], standalone_mode=False); print(*sys.modules)"
    words = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert all(name in words and main.get_command(None, name).name == name for name in COMMANDS)
    assert not {"numpy", "tqdm", "ocrd_saebin.cli.options"} & set(words)
