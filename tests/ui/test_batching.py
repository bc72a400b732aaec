from contextlib import suppress

import ipywidgets as w
import pytest

from geodesign.ui.batching import UpdateBatcher


class Wire:
    """A batcher and two registered widgets, and what reaches the browser from each."""

    def __init__(self):
        self.batcher, self.sent = UpdateBatcher(), []
        self.text, self.image = self.batcher.register(w.HTML()), self.batcher.register(w.Image())
        for name in "batcher", "text", "image":
            getattr(self, name).comm.send = self._recorder(name)

    def _recorder(self, name):
        return lambda data, buffers: self.sent.append((name, data, buffers))

    def answer(self, *, failed):
        data = {"method": "custom", "content": {"failed": failed}}
        self.batcher._handle_msg({"content": {"data": data}, "buffers": []})

    def senders(self):
        return [name for name, _, _ in self.sent]


@pytest.fixture
def wire():
    return Wire()


def test_widgets_speak_for_themselves_until_a_browser_is_ready(wire):
    with wire.batcher.batch():
        wire.text.value, wire.image.value = "a", b"b"
    assert wire.senders() == ["text", "image"]


def test_changes_go_in_one_message_even_past_an_error(wire):
    wire.answer(failed=False)
    with suppress(KeyError), wire.batcher.batch():
        wire.text.value = "a"
        with wire.batcher.batch():
            wire.image.value = b"b"
        assert wire.sent == []
        raise KeyError
    ((sender, data, buffers),) = wire.sent
    text, image = data["content"]
    assert (sender, text["id"], text["state"]) == ("batcher", wire.text.model_id, {"value": "a"})
    assert (image["buffer_paths"], list(map(bytes, buffers))) == ([["value"]], [b"b"])


@pytest.mark.parametrize(("failed", "sender"), [(False, "batcher"), (True, "text")])
def test_a_new_or_failed_browser_is_told_again_what_it_may_have_missed(wire, failed, sender):
    wire.answer(failed=False)
    wire.text.value = "missed"
    wire.sent.clear()
    wire.answer(failed=failed)
    assert wire.senders() == [sender]
    assert "missed" in str(wire.sent)


def test_one_failure_ends_batching_for_every_browser(wire):
    wire.answer(failed=True)
    wire.answer(failed=False)
    wire.text.value = "a"
    assert wire.senders() == ["text"]
