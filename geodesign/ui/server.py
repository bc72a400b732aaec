"""The dashboard's server: Voilà, open only to this computer and to holders of its token."""

import logging
import os
import secrets
import threading
import webbrowser
from functools import partial
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from tornado.websocket import WebSocketHandler
from traitlets import default
from traitlets.config import Config
from voila.app import Voila

from geodesign.examples import shipped
from geodesign.formats.text import MOST_BYTES
from geodesign.ui.dashboard import FILE_VARIABLE

# The page's template asks for fonts from the internet, and would wait for them where there is none.
_NO_OTHER_HOST = (
    "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:; frame-ancestors 'self'"
)


class _OwnKernel(KernelSpecManager):
    """Offers only this Python, whatever other kernels the user has installed."""

    @default("kernel_dirs")
    def _no_dirs(self) -> list[str]:
        return []


class _Connection(ZMQChannelsWebsocketConnection):
    """Sends each message at once, and never loops over a count of parts that is no such thing."""

    def connect(self) -> Any:
        # Nagle's algorithm would hold the end of a redraw for up to 40 ms.
        self.websocket_handler.set_nodelay(True)
        return super().connect()

    @property
    def write_message(self) -> Any:
        """Voilà 0.5 reads any binary message as one of the newer protocol, even if it is not."""
        if self.subprotocol:
            return self.websocket_handler.write_message
        return partial(WebSocketHandler.write_message, self.websocket_handler)

    def handle_incoming_message(self, incoming_msg: str | bytes) -> None:
        if isinstance(incoming_msg, bytes):
            # A binary message opens with its number of parts, and then has an offset for each.
            width = 8 if self.subprotocol else 4
            parts = int.from_bytes(incoming_msg[:width], "little" if self.subprotocol else "big")
            if width * (parts + 1) > len(incoming_msg):
                self.websocket_handler.close(1002, "The message is damaged")
                return
        super().handle_incoming_message(incoming_msg)  # type: ignore[arg-type]


class _Server(Voila):
    show_in_browser = True

    def launch_browser(self) -> None:
        """Voilà calls this once it listens, and would itself hide the token."""
        address = f"{self.connection_url}?token={self.token}"
        print(f"The dashboard is at {address}\nPress Ctrl-C to stop it.", flush=True)
        if self.show_in_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()


def _notebook() -> Path:
    return shipped("dashboards") / "geodesign.ipynb"


def serve(file: Path | None, port: int, *, open_browser: bool, idle: int) -> None:
    """Serve the dashboard until interrupted, on `port` or a free one near it.

    `idle` is how long [s] a kernel outlives a page that vanished without closing it.
    """
    os.environ[FILE_VARIABLE] = str(file.resolve()) if file else ""
    config = Config()
    config.VoilaConfiguration.file_allowlist = []
    config.VoilaConfiguration.show_tracebacks = True
    config.VoilaConfiguration.kernel_spec_manager_class = _OwnKernel
    # Reading the token sets the cookie that a closing page needs to end its kernel.
    config.VoilaConfiguration.prelaunch_hook = lambda request, **_: request.xsrf_token and None
    config.MappingKernelManager.cull_idle_timeout = idle
    config.MappingKernelManager.cull_interval = max(idle // 10, 1)
    server = _Server(
        config=config,
        config_file_paths=[],
        notebook_path=str(_notebook()),
        ip="127.0.0.1",
        port=port,
        token=secrets.token_urlsafe(24),
        kernel_websocket_connection_class=_Connection,
        log_level=logging.WARNING,
        tornado_settings={
            "allow_remote_access": False,
            "headers": {"Content-Security-Policy": _NO_OTHER_HOST},
            "websocket_max_message_size": 2 * MOST_BYTES,
        },
    )
    server.show_in_browser = open_browser
    server.initialize([])
    server.start()
