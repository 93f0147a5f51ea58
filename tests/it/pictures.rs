//! Pictures, through `--svg` and `--png`.

use crate::cli::{stdout, topes};

/// The answer and the file.
fn drawn(command: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("picture.svg");
    let answer = stdout(topes().args(command.split(' ')).arg("--svg").arg(&file));
    (answer, std::fs::read_to_string(file).unwrap())
}

#[test]
fn the_alcove_is_written_beside_the_answer_in_the_coordinates_asked_for() {
    let (answer, file) = drawn("volume A2 --genus 1 --marking 1/6,5/12 --coords alcove");
    assert!(answer.contains("35/1728"));
    assert!(file.starts_with("<svg ") && file.ends_with("</svg>\n") && !file.contains("NaN"));
    for text in [">SU(3) = A2, genus 1<", ">(0, 0)<", ">(1, 0)<", ">(0, 1)<", "(1/6, 5/12)<"] {
        assert!(file.contains(text), "{text}");
    }
}

/// The series of one form with exponent 1 is the sawtooth 1/2 − {v}.
#[test]
fn a_graph_spans_the_values_of_its_series() {
    let (_, file) = drawn("series --forms 1 --at 1/3");
    assert!(file.contains(">5.0e-1<") && file.contains(">-5.0e-1<"));
}

/// The volume is 1/20160.
#[test]
fn a_volume_without_markings_shows_its_verlinde_numbers() {
    let (_, file) = drawn("volume A2 --genus 2");
    assert!(file.contains("(level + 3)^8") && file.contains(">4.960e-5<"));
}

#[test]
fn a_problem_without_a_picture_says_so_and_writes_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("picture.svg");
    let command = "verlinde A2 --genus 1 --level 3 --svg".split(' ');
    let output = topes().args(command).arg(&file).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("converge") && !file.exists());
}

#[test]
fn a_png_is_the_page_of_the_svg_and_replaces_only_a_png() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |png: &str| {
        let command = "series --forms 1 --at 1/3 --svg a.svg --png".split(' ');
        topes().current_dir(&folder).args(command).arg(png).output().unwrap().status.code()
    };
    assert_eq!([draw("a.png"), draw("a.png"), draw("./a.svg")], [Some(0), Some(0), Some(2)]);
    let image = tiny_skia::Pixmap::load_png(folder.path().join("a.png")).unwrap();
    let size = format!(r#"width="{}" height="{}""#, image.width() / 2, image.height() / 2);
    assert!(std::fs::read_to_string(folder.path().join("a.svg")).unwrap().contains(&size));
    // A quarter of the way along, the sawtooth has fallen by a quarter, and the title is written.
    let dot = image.pixel(2 * 260, 2 * 189).unwrap();
    assert!(dot.blue() > 200 && dot.red() < 100, "{dot:?}");
    let title = &image.pixels()[50 * image.width() as usize..][..image.width() as usize];
    assert!(title.iter().filter(|pixel| pixel.red() < 100).count() > 50);
}
