import sys

from support import labelled_folder, run, saebin


def test_a_binarizer_is_trained_on_a_machine_without_fonts(tmp_path):
    bare = {"XDG_DATA_HOME": str(tmp_path), "XDG_DATA_DIRS": str(tmp_path)}
    finding = run(
        sys.executable, "-c", "import PIL.ImageFont as f; f.truetype('NotoSans-Regular')", env=bare, check=False
    )
    assert "cannot open resource" in finding.stderr
    options = "--set window=32 --set filters=8 --batch-size 150 --max-steps 1 --augmentation everything".split()
    saebin(
        "train",
        "binarizer",
        labelled_folder(tmp_path, range(2)),
        *options,
        "-o",
        "m.safetensors",
        cwd=tmp_path,
        env=bare,
    )
    assert (tmp_path / "m.safetensors").exists()
