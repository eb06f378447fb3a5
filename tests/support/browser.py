"""The dashboard and the site, served on loopback and opened in a real browser."""

import http.client
import socket
import subprocess
import tempfile
import time
from contextlib import closing, contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from tests.support.compendium import environment

# The frame is the area within the axes. Grids, axes and guides are grey, so colour there is data.
# Nothing belongs in the canvas's first column of pixels: ink there is left by a collapsed drawing.
MEASURE_PLOTS = """() => [...Bokeh.index.all_views()]
    .filter(view => view.model.type === 'Figure')
    .map(view => {
        const frame = view.frame.bbox, canvas = view.canvas_view.primary.canvas;
        const count = (left, top, width, height, wanted) => {
            if (width < 1 || height < 1) return 0;
            const {data} = canvas.getContext('2d').getImageData(left, top, width, height);
            let found = 0;
            for (let i = 0; i < data.length; i += 4)
                if (data[i + 3] > 0 && wanted(data[i], data[i + 1], data[i + 2])) found++;
            return found;
        };
        const coloured = (...rgb) => Math.max(...rgb) - Math.min(...rgb) > 30;
        const inked = (...rgb) => Math.min(...rgb) < 230;
        const lengths = view.model.data_renderers.map(each => each.data_source.get_length() ?? 0);
        return {
            rows: Math.max(0, ...lengths),
            width: view.bbox.width,
            height: view.bbox.height,
            right: view.el.getBoundingClientRect().right,
            frame_width: frame.width,
            frame_height: frame.height,
            data_pixels: count(frame.left, frame.top, frame.width, frame.height, coloured),
            stray_pixels: count(0, 0, 1, canvas.height, inked),
        };
    })"""
BYTES_BY = """moment => ["navigation", "resource"]
    .flatMap(kind => performance.getEntriesByType(kind))
    .filter(each => each.startTime <= moment)
    .reduce((total, each) => total + each.transferSize, 0)"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.05)
    return value


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def answering(port):
    """The port opens before the server has finished starting."""
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=90)
    with closing(connection):
        connection.request("GET", "/favicon.ico")
        return connection.getresponse().status < 500


@contextmanager
def served(root, commands=None):
    """Run `panel serve dashboards` in `root` and yield the app's address."""
    with running(root, commands) as (address, _):
        yield address


@contextmanager
def running(root, commands=None, **variables):
    """The same, with the server's process id."""
    port = free_port()
    command = [
        "python",
        "-m",
        "panel",
        "serve",
        "dashboards",
        "--address",
        "127.0.0.1",
        "--port",
        str(port),
    ]
    command += ["--allow-websocket-origin", f"127.0.0.1:{port}"]
    with tempfile.TemporaryFile() as log:
        server = subprocess.Popen(
            command, cwd=root, env=environment(commands, **variables), stdout=log, stderr=log
        )
        try:
            wait_for(lambda: listening(port) and answering(port))
            yield f"http://127.0.0.1:{port}/dashboards", server.pid
        finally:
            server.kill()
            server.wait()
            log.seek(0)
            output = log.read().decode()
    # A visitor who leaves in the middle of an update is no fault of the app.
    leaving = output.count("StreamClosedError: ") + output.count("websocket.WebSocketClosedError")
    assert output.count("Traceback") <= leaving, output


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@contextmanager
def files_served(folder):
    """Serve it as `python -m http.server` would, but as a subfolder, and yield its address."""
    handler = partial(QuietHandler, directory=folder.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{folder.name}/"
        finally:
            server.shutdown()


def drawing_fault(plot, window_width, empty_allowed):
    """What is wrong with one plot of `MEASURE_PLOTS`, if anything."""
    frame_width, frame_height = plot["frame_width"], plot["frame_height"]
    if frame_width < max(150, plot["width"] / 2) or frame_height < max(150, plot["height"] / 2):
        return f"has a frame of {frame_width} × {frame_height}"
    if frame_width > plot["width"] or plot["right"] > window_width:
        return "is cut off at the right"
    excused = empty_allowed and plot["rows"] < 2
    if plot["data_pixels"] < 20 and not excused:
        return f"has {plot['data_pixels']} pixels of data"
    if plot["stray_pixels"]:
        return f"has {plot['stray_pixels']} stray pixels at its left edge"
    return None


class Visitor:
    """One browser profile, which notes console errors and blocks and notes other hosts."""

    def __init__(self, browser, address, width=1366, guarded=True):
        self.address, self.complaints = address, []
        self.page = browser.new_context(viewport={"width": width, "height": 900}).new_page()
        self.page.set_default_timeout(30_000)
        origin = address.removesuffix("dashboards")
        if guarded:  # watching requests slows them
            self.page.route(lambda url: not url.startswith(origin), self._block)
        self.page.on("pageerror", lambda error: self.complaints.append(str(error)))
        self.page.on("console", self._listen)

    def leave(self):
        """Close the profile, and fail on anything that it noted."""
        self.page.context.close()
        assert self.complaints == [], self.complaints

    def throttle(self, factor):
        """Make the browser's processor `factor` times slower."""
        session = self.page.context.new_cdp_session(self.page)
        session.send("Emulation.setCPUThrottlingRate", {"rate": factor})
        self.page.set_default_timeout(30_000 * factor)

    def open(self, query=""):
        self.page.goto(f"{self.address}?{query}")
        self.wait_for_plots()
        return self.page

    def wait_for_plots(self):
        self.page.locator("nav").wait_for()
        self.page.wait_for_function("window.Bokeh?.documents[0]?.is_idle")
        wait_for(lambda: self.page.locator(".pn-loading, .unmade").count() == 0, 60)

    def scroll_until(self, selector=None):
        """Reach one part of the page after another, until `selector` is there or all are."""
        unreached = self.page.locator(".unreached")
        while unreached.count() and not (selector and self.page.locator(selector).count()):
            unreached.evaluate_all("all => (window.reaching = all[0])?.scrollIntoView()")
            self.page.wait_for_function("!window.reaching?.isConnected")

    def drawing_faults(self, empty_allowed=False):
        plots = self.page.evaluate(MEASURE_PLOTS)
        if not plots:
            return ["there is no plot"]
        window_width = self.page.viewport_size["width"]
        faults = [drawing_fault(plot, window_width, empty_allowed) for plot in plots]
        return [f"plot {number} {fault}" for number, fault in enumerate(faults, 1) if fault]

    def assert_drawn(self, empty_allowed=False, seconds=20):
        """Each plot fills its place and shows data. Painting lags the data, so this waits.

        With `empty_allowed`, a plot that was given too little for a line need show only its axes.
        """
        deadline = time.monotonic() + seconds
        while faults := self.drawing_faults(empty_allowed):
            assert time.monotonic() < deadline, "; ".join(faults)
            time.sleep(0.2)

    def plotted(self):
        """All data in the page's plots, as text."""
        return self.page.evaluate(
            """JSON.stringify(Bokeh.documents.flatMap(each => [...each.all_models])
                .filter(model => model.type === 'ColumnDataSource')
                .map(source => Object.values(source.data).map(c => [...c].slice(0, 2000))))"""
        )

    def nudge(self, key):
        """Move a control, and wait for the plots."""
        self.scroll_until(f".control-{key}")
        before = self.plotted()
        self.move(key)
        wait_for(lambda: self.plotted() != before, 30)

    def move(self, key):
        """By keyboard: move a slider by one step, or take a menu's next entry."""
        control = self.page.locator(f".control-{key}").first
        if control.locator("select").count():
            control.locator("select").press("ArrowDown")
        else:
            handle = control.locator(".noUi-handle")
            now, least = (handle.get_attribute(f"aria-value{end}") for end in ("now", "min"))
            handle.press("ArrowRight" if now == least else "ArrowLeft")

    def _block(self, route):
        self.complaints.append(f"request to {route.request.url}")
        route.abort()

    def _listen(self, message):
        if message.type == "error":
            self.complaints.append(f"{message.text} {message.location.get('url')}")
