//! Joins the messages of each language into one file, with an index. It also generates one struct for each English
//! message, whose fields are its arguments. With those, the compiler refuses an unknown code, and an argument that is
//! missing or spelled wrongly.

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::{Path, PathBuf};

const LOCALES: &str = "locales";

fn collect_variables<'a>(expression: &Expression<&'a str>, names: &mut BTreeSet<&'a str>) {
    let (inline, variants) = match expression {
        Expression::Inline(inline) => (inline, &[][..]),
        Expression::Select { selector, variants } => (selector, &variants[..]),
    };
    match inline {
        InlineExpression::VariableReference { id } => _ = names.insert(id.name),
        InlineExpression::FunctionReference { arguments, .. } => {
            for argument in &arguments.positional {
                collect_variables(&Expression::Inline(argument.clone()), names);
            }
        }
        InlineExpression::MessageReference { id, .. } | InlineExpression::TermReference { id, .. } => {
            println!("cargo::error=messages are parsed one by one, so none may refer to {}", id.name);
        }
        _ => {}
    }
    variants.iter().for_each(|variant| collect_from_pattern(&variant.value, names));
}

fn collect_from_pattern<'a>(pattern: &Pattern<&'a str>, names: &mut BTreeSet<&'a str>) {
    for element in &pattern.elements {
        if let PatternElement::Placeable { expression } = element {
            collect_variables(expression, names);
        }
    }
}

struct Messages {
    source: String,
    /// Where each message starts in `source`, in the order of their codes.
    starts: Vec<usize>,
    structs: String,
}

fn read_language(folder: &Path) -> Result<Messages, Box<dyn Error>> {
    let mut paths =
        std::fs::read_dir(folder)?.map(|file| Ok(file?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ftl"));
    paths.sort();
    let (mut source, mut by_code) = (String::new(), BTreeMap::new());
    for path in paths {
        let text = std::fs::read_to_string(&path)?;
        let resource = fluent_syntax::parser::parse(&*text)
            .map_err(|(_, errors)| format!("{}: {errors:?}", path.display()))?;
        for entry in &resource.body {
            let Entry::Message(message) = entry else { continue };
            let (code, mut names) = (message.id.name, BTreeSet::new());
            let patterns =
                message.value.iter().chain(message.attributes.iter().map(|attribute| &attribute.value));
            patterns.for_each(|pattern| collect_from_pattern(pattern, &mut names));
            let fields: String = names.iter().map(|name| format!("pub {name}: (), ")).collect();
            let start = source.len() + code.as_ptr().addr() - text.as_ptr().addr();
            if by_code
                .insert(code.to_owned(), (start, format!("pub struct {code} {{ {fields}}}\n")))
                .is_some()
            {
                return Err(format!("{}: the code {code} is defined twice", path.display()).into());
            }
        }
        source.extend([&text, "\n"]);
    }
    let (starts, structs) = by_code.into_values().unzip();
    Ok(Messages { source, starts, structs })
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={LOCALES}");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for folder in std::fs::read_dir(LOCALES)? {
        let folder = folder?;
        let Messages { source, starts, structs } = read_language(&folder.path())?;
        std::fs::write(out.join(folder.file_name()).with_extension("ftl"), source)?;
        std::fs::write(out.join(folder.file_name()).with_extension("rs"), format!("{starts:?}"))?;
        if folder.file_name() == "en" {
            std::fs::write(out.join("signatures.rs"), structs)?;
        }
    }
    Ok(())
}
