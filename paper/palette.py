"""Okabe & Ito's colours, which stay distinct under the common kinds of colour blindness."""

COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"]
BLUE, RED, GREEN, PINK, ORANGE, SKY, BLACK, GREY = COLOURS
