import inspect
from types import ModuleType

import pytest

import geodesign as gd
from geodesign import slope
from geodesign.core.deprecation import retire
from geodesign.core.units import US
from geodesign.ui import Dashboard, SlopeApp, SoilMixApp, WallApp
from geodesign.ui.slope import SlopeState
from geodesign.ui.wall import WallState
from geodesign.ui.workspace import Workspace


class Pile:
    def __init__(self, length=10):
        self.length = length

    def doubled(self):
        return 2 * self.length


retire(Pile, "size", "length")
retire(Pile, "twice", "doubled")
retire(Pile, "size", "length", keyword=True)


def test_an_old_attribute_is_read_set_and_called_with_a_warning_at_the_caller():
    pile = Pile()
    with pytest.warns(DeprecationWarning, match=r"Pile\.\w+ has a new name") as caught:
        pile.size += 2
    assert pile.length == 12
    assert [each.filename for each in caught] == [__file__] * 2
    with pytest.warns(DeprecationWarning, match="use doubled instead"):
        assert pile.twice() == 24


def test_a_module_keeps_each_old_name():
    module = ModuleType("piles")
    module.Pile, module.LONGEST = Pile, 30
    retire(module, "Post", "Pile")
    retire(module, "MOST", "LONGEST")
    with pytest.warns(DeprecationWarning, match=r"piles\.\w+ has a new name") as caught:
        assert (module.Post, module.MOST) == (Pile, 30)
    assert [each.filename for each in caught] == [__file__] * 2


def test_an_old_keyword_is_accepted_but_not_beside_the_new_one():
    with pytest.warns(DeprecationWarning, match="argument size of Pile") as caught:
        assert Pile(size=7).length == 7
    assert [each.filename for each in caught] == [__file__]
    with pytest.raises(TypeError, match="only length"):
        Pile(size=7, length=8)


@pytest.mark.filterwarnings("error")
def test_the_new_names_do_not_warn():
    assert Pile(length=3).doubled() == Pile(6).length
    assert list(inspect.signature(Pile).parameters) == ["length"]


@pytest.mark.parametrize(
    ("cls", "example"),
    [
        (WallApp, "anchored-wall"),
        (WallState, "anchored-wall"),
        (SlopeApp, "sand-embankment"),
        (SlopeState, "sand-embankment"),
        (SoilMixApp, "soilmix-wall"),
    ],
)
def test_the_apps_still_take_a_desk(cls, example):
    workspace = Workspace()
    with pytest.warns(DeprecationWarning, match="use workspace"):
        made = cls(gd.example(example), desk=workspace)
    assert getattr(made, "state", made).workspace is workspace


@pytest.mark.filterwarnings("ignore:.* has a new name")
def test_a_program_with_the_dashboards_old_names_still_runs():
    page = Dashboard()
    state = page.turn_to(slope.Model)
    page.desk.units, before = US, state.revision
    state.touch()
    assert (state.units, state.desk.shown, page.keeper) == (US, state, page.autosave)
    assert state.revision > before
