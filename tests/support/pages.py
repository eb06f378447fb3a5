"""Checks that hold for any page of pictures and text."""

from pathlib import Path

LAPTOP, PHONE = 1366, 400

# A picture that failed to load, or that is blank, has no dark pixels.
_UNDRAWN = """async images => {
    const faults = []
    for (const image of images) {
        image.loading = "eager"
        await image.decode()
        const context = new OffscreenCanvas(200, 150).getContext("2d")
        context.drawImage(image, 0, 0, 200, 150)
        const inked = context.getImageData(0, 0, 200, 150).data.some(value => value < 200)
        const {width, height} = image.getBoundingClientRect()
        if (!inked || width < 50 || height < 50 || !image.alt) faults.push(image.src)
    }
    return faults
}"""


def assert_pictures_drawn(images):
    assert images.count() > 0
    assert images.evaluate_all(_UNDRAWN) == []


def assert_fits(page):
    """At both widths, nothing makes the page scroll sideways."""
    for width in (PHONE, LAPTOP):
        page.set_viewport_size({"width": width, "height": 900})
        page.wait_for_function(f"document.documentElement.scrollWidth <= {width}")


def downloaded(page, label):
    """The name and content of the file that Enter on a link or button saves."""
    with page.expect_download() as download:
        page.get_by_label(label, exact=True).press("Enter")
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()
