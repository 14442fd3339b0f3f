//! One JSON object: permutations as lists of images, matrices as rows of numbered field elements.

use serde_json::Value;

use super::pieces::{block, common_degree, joined};
use crate::{AnyGroup, Input};

pub(super) fn write(input: &Input) -> String {
    let names = Value::from(input.names());
    let named = if input.names.is_empty() { String::new() } else { format!(" \"names\": {names},") };
    let (head, key, items): (_, _, Vec<String>) = match &input.group {
        AnyGroup::Permutation(group) => {
            let (degree, first) = (common_degree(group.generators()), input.origin.first());
            let images = group.generators().iter().map(|g| g.images(degree).into_iter().map(|image| image + first));
            let lists = images.map(|images| format!("[{}]", joined(images, ",")));
            (format!("\"permutation\", \"origin\": {first},{named}"), "generators", lists.collect())
        }
        AnyGroup::Matrix(group) => {
            let rows = group.generators().iter().map(|g| g.row_vectors().map(|row| joined(row.entries(), ",")));
            let matrices = rows.map(|rows| format!("[[{}]]", rows.collect::<Vec<_>>().join("],[")));
            let field = group.arithmetic().field().order();
            (format!("\"matrix\", \"field\": {field},{named}"), "generators", matrices.collect())
        }
        AnyGroup::Polycyclic(presentation) => {
            (format!("\"polycyclic\", \"generators\": {names},"), "relations", relations(&presentation.to_string()))
        }
        AnyGroup::Presented(presentation) => {
            (format!("\"presented\", \"generators\": {names},"), "relations", relations(&presentation.to_string()))
        }
    };
    format!("{{\"kind\": {head} \"{key}\": [{}]}}\n", block(items))
}

/// The relations of a displayed presentation, as JSON strings. Only between relations does a space follow a comma.
fn relations(displayed: &str) -> Vec<String> {
    let relations = displayed.split_once('|').map_or("", |(_, rest)| rest.trim_end_matches('>').trim());
    relations
        .split(", ")
        .filter(|relation| !relation.is_empty())
        .map(|relation| Value::from(relation).to_string())
        .collect()
}
