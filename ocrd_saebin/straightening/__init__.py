"""From a scan and its layout to upright, cropped pages. Angles are degrees, clockwise."""
