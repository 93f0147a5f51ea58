//! The colours of a heat map. None is near black or white, so they show on any background.

/// Lightness rises all the way, so the order survives in grey and for colour-blind readers.
const RISING: [[u8; 3]; 5] =
    [[70, 52, 140], [50, 106, 168], [34, 158, 150], [122, 198, 92], [246, 214, 64]];

/// Blue below zero and red above.
const SIGNED: [[u8; 3]; 5] =
    [[44, 84, 184], [116, 160, 222], [214, 212, 206], [232, 144, 104], [186, 44, 44]];

/// The shade that lies this far along the ramp, from 0 to 1.
pub(crate) fn shade(along: f64, signed: bool) -> f64 {
    if signed { 2.0 * along - 1.0 } else { along }
}

/// The inverse of [`shade`].
pub(crate) fn along(shade: f64, signed: bool) -> f64 {
    (if signed { (shade + 1.0) / 2.0 } else { shade }).clamp(0.0, 1.0)
}

/// Red, green and blue.
pub(crate) fn colour(shade: f64, signed: bool) -> [u8; 3] {
    let stops = if signed { SIGNED } else { RISING };
    let position = along(shade, signed) * (stops.len() - 1) as f64;
    let below = (position as usize).min(stops.len() - 2);
    let mix =
        |a: u8, b: u8| f64::from(a) + (f64::from(b) - f64::from(a)) * (position - below as f64);
    [0, 1, 2].map(|i| mix(stops[below][i], stops[below + 1][i]).round() as u8)
}
