import click
import pytest

from ocrd_saebin.cli.options import POSITIVE, WholeNumber


@pytest.mark.parametrize(
    ("kind", "typed", "advice"),
    [
        (POSITIVE, "0,4", "write 0.4."),
        (POSITIVE, " ,5", "write .5."),
        (POSITIVE, "1,5e-3", "write 1.5e-3."),
        (POSITIVE, "1,200", "write 1.200 or 1200."),
        (POSITIVE, "nan", "not a valid number."),
        (WholeNumber(0), "20,000", "write 20000."),
        (WholeNumber(0), "20.000", "write 20000."),
    ],
)
def test_a_number_in_another_spelling_gets_the_right_one(kind, typed, advice):
    with pytest.raises(click.BadParameter) as refusal:
        kind.convert(typed, None, None)
    assert refusal.value.message.endswith(advice)


def test_plain_numbers_pass():
    assert [POSITIVE.convert(typed, None, None) for typed in ("0.4", " 1.200", "1e3", 0.5)] == [0.4, 1.2, 1000, 0.5]
