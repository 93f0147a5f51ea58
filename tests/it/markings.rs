//! The routes for markings, as the command line shows them.

use crate::cli::{topes, words};
use crate::input::refusal;
use crate::paper::{ask, number, value};

fn reducible(size: &str) -> String {
    let markings = ["0,2*N", "N,0", "0,2*N", "N,0", "2*N,0"].join(" --marking ");
    let markings = markings.replace('N', size);
    format!("volume A2 --genus 0 --coords alcove --marking {markings}")
}

#[test]
fn the_verlinde_route_is_named_and_takes_any_denominator() {
    let answer = ask(&reducible("1/5"));
    assert_eq!((&answer["method"], &answer["value"]), (&"verlinde".into(), &"1/25".into()));
    // Small markings have Verlinde numbers of a stable level. The volume has the dimension 2.
    assert_eq!(ask(&reducible("1/400"))["value"], "1/160000");
    assert_eq!(ask(&(reducible("2001/10007") + " --time-limit 5s"))["value"], "4004001/100140049");
}

/// The plain sum takes a second, and only because most of its points merge.
#[test]
fn markings_on_the_boundary_are_not_overestimated() {
    let markings = " --marking 1/5,2/5,3/5,3/10".repeat(3) + " --marking 2/5,4/5,7/10,3/5";
    for basis in ["", " --basis permutation"] {
        let line = format!("volume A4 --genus 0{markings}{basis} --time-limit 1ms --threads 1");
        let message = refusal(topes().args(words(&line)));
        let is_short =
            [" ms,", "about 2 seconds", "about 3 seconds"].iter().any(|x| message.contains(x));
        assert!(is_short, "{message}");
    }
}

#[test]
fn a_polynomial_in_many_markings_is_refused_for_its_memory() {
    let markings = " --marking 1/5".repeat(13);
    let line = format!("volume A1 --genus 0 --polynomial --memory-limit 200M{markings}");
    let message = refusal(topes().args(words(&line)));
    assert!(message.contains("of memory"), "{message}");
}

#[test]
fn shared_contributions_add_up_to_the_volume() {
    let line = "volume A4 --genus 0 --coords alcove --marking 19/101,16/101,19/101,18/101 \
                --marking 16/101,12/101,12/101,16/101 --marking 13/101,18/101,15/101,14/101 \
                --marking 20/101,14/101,18/101,12/101 --contributions";
    let expected = "1510855664978348253982818923/3407446752068653046759397287603664628070400";
    assert_eq!(value(line), number(expected));
}
