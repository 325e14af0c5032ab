import pytest

from tarama.core.turkish import fold, fold_name


@pytest.mark.parametrize("typed", ["ŞİŞLİ IŞIK", "Şişli Işık", " sisli\u00a0 isik", "Şi\u0307şli\u0307 ışık"])
def test_a_name_folds_to_the_same_word_however_it_is_typed(typed):
    assert fold(typed) == "sisli isik"


@pytest.mark.parametrize("typed", ["SOİL_CLASS", "Soil Class ", "soıl-class"])
def test_a_column_name_survives_a_turkish_change_of_case(typed):
    assert fold_name(typed) == "soil_class"
