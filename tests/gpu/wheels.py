"""python tests/gpu/wheels.py FOLDER: fills the folder with the wheels that `make test-gpu` installs without a network.

They are for the Python version and the kind of CPU that this runs on.
"""

import re
import subprocess
import sys
import tomllib
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

# The machine with the GPU has to have these packages already. They are large, and a usual image for PyTorch has them.
PRESENT = """torch numpy opencv-python-headless pillow lxml safetensors scikit-learn matplotlib psutil pytest
    hypothesis""".split()
# Only these compiled modules of imagecodecs are kept, for PNG, JPEG, JPEG 2000 and TIFF. That saves 20 MB.
CODECS = "shared shared_cython imcd png jpeg jpeg8 jpeg2k zlib deflate".split()


def main(folder):
    project = tomllib.loads(Path("pyproject.toml").read_text())
    needed = project["project"]["dependencies"] + project["build-system"]["requires"]
    absent = [requirement for requirement in needed if re.split("[<>=]", requirement)[0] not in PRESENT]
    for old in folder.glob("*.whl"):
        old.unlink()
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--wheel-dir", folder, *absent], check=True)
    for wheel in folder.glob("*.whl"):
        if wheel.name.split("-")[0].replace("_", "-").lower() in PRESENT:
            wheel.unlink()
    drop_other_codecs(*folder.glob("imagecodecs-*.whl"))
    print(f"{folder}: {sum(wheel.stat().st_size for wheel in folder.glob('*.whl')) / 2**20:.1f} MiB")


def drop_other_codecs(wheel):
    with ZipFile(wheel) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    compiled = [name for name in files if ".so" in Path(name).suffixes]
    kept = [name for name in compiled if Path(name).name.split(".")[0].removeprefix("_") in CODECS]
    for name in kept:  # The list grows by the libraries that each file names.
        kept += [other for other in compiled if other not in kept and Path(other).name.encode() in files[name]]
    with ZipFile(wheel, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            if name in kept or name not in compiled:
                archive.writestr(name, content)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
