use super::*;
use crate::picture::tests::{read, series, verlinde, volume};
use crate::problem::Draft;
use crate::progress::Progress;
use crate::store::Palette;
use crate::workbench::widgets::Theme;

const PLAIN: Look = look(Colours::None, false);
const ASCII: Look = look(Colours::None, true);

const fn look(colours: Colours, ascii: bool) -> Look {
    let theme = Theme { palette: Palette::None, ascii, colours, graphics: None };
    Look { theme, is_old: false, has_focus: true, is_covered: false }
}

fn painted(draft: &Draft) -> PicturePane {
    let mut pane = PicturePane::new(&Wake::new(|| ()));
    pane.show(Some(&read(draft)));
    if let Some(scene) = pane.wanted().cloned() {
        let result = scene.paint(Resolution::Screen, &Progress::new());
        pane.deliver(scene, result);
    }
    pane
}

fn drawn(pane: &PicturePane, width: u16, height: u16, look: Look) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
    pane.render(buffer.area, &mut buffer, look);
    buffer
}

fn text(buffer: &Buffer) -> String {
    let line = |row: Rect| row.positions().map(|at| buffer[at].symbol()).collect::<String>();
    buffer.area.rows().map(|row| format!("{}\n", line(row).trim_end())).collect()
}

fn su3(marking: &str) -> Draft {
    volume("A2", 1, &[marking])
}

fn samples() -> [(&'static str, Draft); 4] {
    [
        ("alcove", su3("1/4,1/3")),
        ("period", series("1,0;0,1;1,1", "1", "1/5,1/2")),
        ("graph", volume("A1", 1, &["1/4", "1/8"])),
        ("convergence", verlinde("A1", 2, 4, &[])),
    ]
}

#[test]
fn pictures_can_be_read_without_colour() {
    for (name, draft) in samples() {
        let pane = painted(&draft);
        let (small, large) = (drawn(&pane, 50, 6, PLAIN), drawn(&pane, 78, 18, ASCII));
        assert!(text(&large).is_ascii());
        assert!(small.content.iter().all(|cell| cell.fg == cell.bg), "no colours are set");
        insta::assert_snapshot!(name, text(&small) + "\n" + &text(&large));
    }
}

#[test]
fn every_size_is_drawn_inside_its_area() {
    let looks = [PLAIN, look(Colours::True, false), look(Colours::Indexed, true)];
    for (_, draft) in samples() {
        let pane = painted(&draft);
        let (widths, heights) = ([0, 1, 2, 7, 29, 30, 33, 90], [0, 1, 2, 4, 5, 14, 40]);
        let sizes = widths.into_iter().flat_map(|width| heights.map(|height| (width, height)));
        for ((width, height), look) in sizes.zip(looks.into_iter().cycle()) {
            let area = Rect::new(3, 2, width, height);
            let mut buffer = Buffer::empty(Rect::new(0, 0, width + 6, height + 4));
            pane.render(area, &mut buffer, look);
            for at in buffer.area.positions().filter(|at| !area.contains(*at)) {
                assert_eq!(buffer[at], Default::default(), "{area}");
                assert_eq!(pane.click(area, at, PLAIN), None, "{area}");
            }
        }
    }
}

#[test]
fn a_click_puts_the_point_under_the_mouse() {
    let mut pane = painted(&su3("1/4,1/3"));
    let area = Rect::new(0, 0, 60, 8);
    let clicks: Vec<_> =
        area.positions().filter_map(|at| Some((at, pane.click(area, at, PLAIN)?))).collect();
    assert!(clicks.len() > 70);
    for (at, marking) in clicks {
        pane.show(Some(&read(&su3(&marking))));
        assert_eq!(drawn(&pane, 60, 8, ASCII)[at].symbol(), "@", "{marking}");
    }
}

#[test]
fn a_wall_is_crossed_in_one_step_or_by_way_of_a_point_on_it() {
    let mut pane = painted(&su3("1/4,1/3"));
    let mut go = |marking: &str| {
        pane.show(Some(&read(&su3(marking))));
        assert_eq!(pane.wanted(), None, "the picture stays");
        text(&drawn(&pane, 120, 8, ASCII))
    };
    assert!(go("1/4,1/4").contains("on the wall a1 - a2 = 0"));
    assert!(go("1/4,1/5").contains("crossed the wall a1 - a2 = 0"));
    assert!(!go("1/4,1/6").contains("wall"));
    assert!(go("1/4,1/8").contains("on the boundary"));
    assert!(go("1/4,2/7").contains("crossed the wall a1 - a2 = 0"));
}

#[test]
fn an_old_picture_is_kept_but_never_shown_for_a_new_problem() {
    let mut pane = painted(&su3("1/4,1/3"));
    pane.show(None);
    assert!(pane.picture().is_none() && pane.step(Direction::Up).is_none());
    pane.show(Some(&read(&volume("A2", 2, &["1/4,1/3"]))));
    let scene = pane.wanted().unwrap().clone();
    pane.deliver(scene.clone(), Err(Error::Cancelled));
    assert!(pane.picture().is_none() && pane.wanted() == Some(&scene));
    pane.show(Some(&read(&su3("1/5,1/5"))));
    assert_eq!(pane.picture().unwrap().mark.as_ref().unwrap().label, "(1/5, 1/5)");
}

#[test]
fn the_three_slices_of_a3_come_round() {
    let mut pane = painted(&volume("A3", 1, &["1/4,1/3,1/5"]));
    let wanted = [0; 3].map(|_| {
        pane.next_plane();
        pane.wanted().cloned()
    });
    assert!(wanted[0].is_some() && wanted[1].is_some() && wanted[0] != wanted[1]);
    assert_eq!(wanted[2], None);
}
