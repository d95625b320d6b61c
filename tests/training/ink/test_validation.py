import numpy as np
from drawn_pages import lettering, scanned
from support import save

from ocrd_saebin.binarization import binarizer
from ocrd_saebin.formats.groundtruth import LabelledPage
from ocrd_saebin.networks.modelfile import open_model
from ocrd_saebin.training.ink.validation import PAGES_TO_CALIBRATE, InkValidation
from ocrd_saebin.training.split import Part


def test_erased_words_have_no_say_in_the_calibration(tmp_path, monkeypatch):
    cover = lettering()[:200]
    scan, truth = save(tmp_path / "scan.png", scanned(1 - 0.7 * cover)), save(tmp_path / "gt.png", cover < 0.5)
    parts, fitted = [Part(LabelledPage("book", scan, truth))] * PAGES_TO_CALIBRATE, []
    for words in (0, 3):
        monkeypatch.setattr(binarizer, "erased_words", lambda *page, words=words, **options: np.zeros((words, 4)))
        validation = InkValidation(parts, colour=False, calibration=50)
        validation.score(open_model("default", "binarize"), "cpu")
        fitted.append(validation.calibration)
    assert fitted[0] == fitted[1] < 50
