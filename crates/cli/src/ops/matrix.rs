//! Matrix groups and their modules.

use super::prelude::*;

pub(super) const OPS: &[Op] = &[Op {
    name: "module_factors",
    help: "The dimensions of the composition factors of a matrix group's natural module",
    example: "schreier module-factors '[[0,1,0],[0,0,1],[1,0,0]]*Z(2)^0'",
    arguments: &[],
    run: module_factors,
}];

fn module_factors(request: &Request) -> Result<Answer> {
    Ok(Answer::new().with("dimensions", request.group_of(dynamic::Kind::Matrix)?.composition_dimensions()?))
}
