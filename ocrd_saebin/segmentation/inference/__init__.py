"""Running the networks on a page: at the scale of its writing, and turned upright.

There are two views of a page. The overview is the whole page at a small, fixed size, and gives the classes of its
pixels. The close view is the page scaled so that its usual line is `LINE_HEIGHT` pixels high, and gives the lines. A
line shows as a band along its middle, much as kraken's network draws a baseline.
"""
