from support import page, save

from ocrd_saebin.formats.groundtruth import LabelledPage
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model


def test_the_score_before_fine_tuning_is_that_of_the_model_as_it_came(tmp_path):
    parts = []
    for name, pixels in (("plain", page().pixels), ("dim", page().pixels // 3)):
        scan = save(tmp_path / f"{name}.png", pixels)
        page().layout.save(scan.with_suffix(".xml"), scan)
        parts.append([Part(LabelledPage("book", scan, scan.with_suffix(".xml")))])
    plain, dim = parts
    request, options = Request("segment", "chen-cae-svm", {"landmarks": 64, "samples": 300}), Options(max_steps=10)
    as_it_came = train_model(request, Split(plain, dim), tmp_path / "first", options).best
    tuned = train_model(
        Request("segment", start=str(tmp_path / "first")), Split(dim, dim), tmp_path / "second", options
    )
    assert tuned.before == as_it_came and as_it_came["regions"] < tuned.best["regions"] - 10
