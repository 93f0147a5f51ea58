//! The imports of `src/` as docs/architecture.md lays them out. Tests may look anywhere.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemEnum, ItemStruct, ItemTrait, UseTree, Visibility};

const ROWS: [&[&str]; 11] = [
    &["exact", "progress", "error"],
    &["lie", "arrangement"],
    &["residue", "summation"],
    &["theory"],
    &["input"],
    &["problem"],
    &["picture"],
    &["kinds"],
    &["output", "store"],
    &["workbench"],
    &["cli"],
];

/// A module's or an item's place, from the crate's root.
type Place = Vec<String>;

/// What one file mentions.
#[derive(Default)]
struct File {
    /// Each name that a `use` brings in, with its path as written.
    imports: BTreeMap<String, Place>,
    paths: Vec<Place>,
    /// Within a module that is written out in the file, whose `super` is the file itself.
    nested: bool,
    /// Those that other files can see.
    types: Vec<String>,
}

fn is_test(attributes: &[Attribute]) -> bool {
    let tokens =
        |attribute: &Attribute| Some(attribute.meta.require_list().ok()?.tokens.to_string());
    attributes.iter().any(|a| a.path().is_ident("cfg") && tokens(a).as_deref() == Some("test"))
}

impl File {
    fn import(&mut self, mut path: Place, tree: &UseTree) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                let own = self.nested && path.is_empty() && step.ident == "super";
                path.push(if own { "self".into() } else { step.ident.to_string() });
                return self.import(path, &step.tree);
            }
            UseTree::Group(all) => {
                return all.items.iter().for_each(|t| self.import(path.clone(), t));
            }
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(item) => (&item.ident, &item.ident),
            UseTree::Rename(item) => (&item.ident, &item.rename),
        };
        path.extend((name != "self").then(|| name.to_string()));
        let alias = if alias == "self" { path.last().unwrap().clone() } else { alias.to_string() };
        if path[0] != "self" {
            self.imports.insert(alias, path.clone());
        }
        self.paths.push(path);
    }
}

impl Visit<'_> for File {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(module) if is_test(&module.attrs) => return,
            Item::Mod(module) => {
                let outer = std::mem::replace(&mut self.nested, true);
                visit::visit_item_mod(self, module);
                return self.nested = outer;
            }
            Item::Fn(function) if is_test(&function.attrs) => return,
            Item::Use(import) if !is_test(&import.attrs) => self.import(Vec::new(), &import.tree),
            Item::Struct(ItemStruct { vis, ident, .. })
            | Item::Enum(ItemEnum { vis, ident, .. })
            | Item::Trait(ItemTrait { vis, ident, .. })
                if !matches!(vis, Visibility::Inherited) =>
            {
                self.types.push(ident.to_string())
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

struct Source(BTreeMap<Place, File>);

impl Source {
    fn read() -> Self {
        let mut source = Self(BTreeMap::new());
        source.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
        source
    }

    fn add(&mut self, folder: &Path, place: &[String]) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let own = if ["mod", "lib"].contains(&&*stem) {
                place.to_vec()
            } else {
                [place, std::slice::from_ref(&stem)].concat()
            };
            if path.is_dir() && stem != "tests" {
                self.add(&path, &own);
            } else if path.extension().is_some_and(|e| e == "rs")
                && !["tests", "fuzz"].contains(&&*stem)
            {
                let mut file = File::default();
                file.visit_file(&syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap());
                self.0.insert(own, file);
            }
        }
    }

    /// The file that defines what `path` names in the file `at`, through any re-exports. What comes
    /// from another crate counts as the file's own.
    fn resolve(&self, at: &[String], path: &[String]) -> Place {
        let Some((name, rest)) = path.split_first() else { return at.to_vec() };
        let child = [at, std::slice::from_ref(name)].concat();
        match (name.as_str(), self.0[at].imports.get(name)) {
            ("crate", _) => self.resolve(&[], rest),
            ("self", _) => self.resolve(at, rest),
            ("super", _) => self.resolve(&at[..at.len().saturating_sub(1)], rest),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            (_, Some(origin)) if origin[0] != *name => self.resolve(at, &[origin, rest].concat()),
            _ => at.to_vec(),
        }
    }

    /// The files that each file uses, but for the modules that hold it and those that it holds.
    fn uses(&self) -> BTreeMap<&Place, BTreeSet<Place>> {
        let others = |at: &Place, file: &File| {
            let used = file.paths.iter().map(|path| self.resolve(at, path));
            used.filter(|other| !other.starts_with(at) && !at.starts_with(other)).collect()
        };
        self.0.iter().map(|(at, file)| (at, others(at, file))).collect()
    }
}

#[test]
fn imports_go_only_downwards() {
    let (source, mut found) = (Source::read(), Vec::new());
    let row = |file: &Place| ROWS.iter().position(|row| row.contains(&&*file[0])).unwrap();
    for (file, used) in source.uses() {
        let beside = used.iter().filter(|other| other[0] != file[0] && row(other) > 0);
        let wrong = beside.filter(|other| row(other) >= row(file));
        found.extend(wrong.map(|other| format!("{} uses {}", file.join("/"), other.join("/"))));
    }
    assert_eq!(found, Vec::<String>::new());
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let source = Source::read();
    let mut left = source.uses();
    let format = ["output", "format"].map(String::from).to_vec();
    assert!(left[&format].contains(&["problem", "answer"].map(String::from)[..]));
    // A file that uses none of the rest, or that none of the rest uses, is on no circle.
    while let Some(free) = left.keys().copied().find(|&file| {
        !left[file].iter().any(|other| left.contains_key(other))
            || !left.values().any(|used| used.contains(file))
    }) {
        left.remove(free);
    }
    let edge = |file: &Place, used: &BTreeSet<Place>| {
        let inside = used.iter().filter(|other| left.contains_key(other));
        format!("{} uses {:?}", file.join("/"), inside.map(|o| o.join("/")).collect::<Vec<_>>())
    };
    let circles: Vec<_> = left.iter().map(|(file, used)| edge(file, used)).collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn only_its_own_folder_names_a_kind() {
    let source = Source::read();
    let is_kind = |pair: &[String]| {
        pair[0] == "Kind" && pair[1] != "NAMED" && pair[1].starts_with(char::is_uppercase)
    };
    let outside = source.0.iter().filter(|(at, _)| at.first().is_none_or(|top| top != "kinds"));
    let naming = outside.filter(|(_, file)| file.paths.iter().any(|p| p.windows(2).any(is_kind)));
    assert_eq!(naming.map(|(at, _)| at.join("/")).collect::<Vec<_>>(), Vec::<String>::new());
}

#[test]
fn no_two_shared_types_have_one_name() {
    let mut owners = BTreeMap::<String, Vec<String>>::new();
    for (at, file) in Source::read().0 {
        file.types.into_iter().for_each(|name| owners.entry(name).or_default().push(at.join("/")));
    }
    owners.retain(|_, files| files.len() > 1);
    assert!(owners.is_empty(), "{owners:?}");
}
