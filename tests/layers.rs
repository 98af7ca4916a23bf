//! Imports point one way: down the table of modules in the architecture page.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(Some(path.with_extension("rs")).filter(|file| file.exists())),
    }
}

#[test]
fn no_module_imports_from_above() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let table = page
        .split("## Modules")
        .nth(1)
        .unwrap()
        .split("\n## ")
        .next()
        .unwrap();
    let rows = table.lines().filter(|line| line.starts_with("| `"));
    let modules: Vec<_> = rows
        .flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2))
        .collect();

    let lib = fs::read_to_string(root.join("src/lib.rs")).unwrap();
    for declared in lib
        .lines()
        .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'))
    {
        assert!(modules.contains(&declared), "the table lacks {declared}");
    }
    for (rank, module) in modules.iter().enumerate() {
        for file in sources(&root.join("src").join(module))
            .iter()
            .filter(|file| {
                !file
                    .strip_prefix(root)
                    .unwrap()
                    .to_string_lossy()
                    .contains("test")
            })
        {
            let text = fs::read_to_string(file).unwrap();
            for used in text
                .split("#[cfg(test)]\nmod tests {")
                .next()
                .unwrap()
                .split("crate::")
                .skip(1)
            {
                let path = used
                    .strip_prefix('{')
                    .map_or(used.split([':', ';']).next(), |group| {
                        group.split('}').next()
                    });
                let above = path
                    .unwrap()
                    .split(',')
                    .find(|name| modules[..rank].contains(&name.trim()));
                assert!(above.is_none(), "{} imports {above:?}", file.display());
            }
        }
    }
}
