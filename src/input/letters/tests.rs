use super::*;
use crate::input::written::joined;
use crate::lie::{Coords, Group};

fn written(found: Parsed<Lettered>) -> String {
    let Ok(found) = found else { return found.unwrap_err().message };
    let letters = alphabet([&found]);
    let names: Vec<_> = letters.iter().map(char::to_string).collect();
    joined(found.over(&letters).coordinates().iter().map(|own| affine_text(own, &names)), ",")
}

#[test]
fn points_are_read_with_latin_and_greek_letters() {
    let system = Group::of("A2").root_system();
    for (coords, text, expected) in [
        (Coords::Coroot, "t, 1/5", "t,1/5"),
        (Coords::Coroot, "(2T - t + 1e-1, S(1)/2)", "2*T-t+1/10,1/2"),
        (Coords::Coroot, r"\frac{\lambda}{2} \varphi+θ", "1/2*λ,θ+φ"),
        (Coords::Coroot, "3μω₁ + w2", "2*μ+1/3,μ+2/3"),
        (Coords::Coroot, "2e, x/2+ℓ", "2*e,l+1/2*x"),
        (Coords::Alcove, "3a,3b", "2*a+b,a+2*b"),
        (Coords::Ambient, "t,0,-t", "t,t"),
        (Coords::Ambient, "t,0,t", "ambient coordinates"),
        (Coords::Coroot, "a*b,0", "letters cannot be multiplied"),
        (Coords::Coroot, "t^2*w1", "letters cannot be multiplied"),
        (Coords::Coroot, "1/t,0", "a polynomial cannot divide"),
        (Coords::Coroot, "t+w1", "each term needs"),
        (Coords::Coroot, "t,ab", "`ab` is unknown"),
        (Coords::Coroot, "t,t1", "`t1` is unknown"),
        (Coords::Coroot, "λ", "a point of A2"),
    ] {
        let found = written(Space::of_group(&system, coords).lettered(text, &mut Budget::new()));
        assert!(found.starts_with(expected), "{text}: {found}");
    }
}

#[test]
fn values_are_matched_to_letters() {
    let read = |text| values(text, &['j', 'λ'], &mut Budget::new()).map_err(|own| own.message);
    for text in ["j=1/3,λ=-2", r"\lambda = -2; j = 1/3", "j=1/3 λ=-2", "{j: 1/3, λ: -2}"] {
        assert_eq!(read(text), Ok(Rational::list("1/3,-2")), "{text}");
    }
    for (text, cause) in [
        ("j=1", "λ has no value"),
        ("j=1,λ=2,u=3", "no letter u, only j and λ"),
        ("j=1,j=2", "already"),
        ("1,2", "write a letter"),
        ("j=λ,λ=1", "not a number"),
    ] {
        assert!(read(text).is_err_and(|message| message.contains(cause)), "{text}");
    }
}
