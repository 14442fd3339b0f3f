//! A user's own group, of which the library knows only the four required methods and an action.

use schreier::prelude::*;
use schreier::{Result, laws};

/// Permutations of so many points, as lists of images.
#[derive(Clone, Debug)]
pub(crate) struct Lists(usize);

/// An element has many forms and no `==`, so only [`BlackBox::is_identity`] can compare two.
#[derive(Clone, Debug)]
pub(crate) struct List {
    images: Vec<u32>,
    /// Depends on how the element was computed, and means nothing.
    noise: u8,
}

impl BlackBox for Lists {
    type Element = List;

    fn identity(&self) -> List {
        List { images: (0..self.0 as u32).collect(), noise: 0 }
    }

    fn multiply_into(&self, a: &List, b: &List, product: &mut List) {
        product.images = a.images.iter().map(|&point| b.images[point as usize]).collect();
        product.noise = a.noise.wrapping_mul(3).wrapping_add(b.noise);
    }

    fn inverse(&self, a: &List) -> List {
        let mut inverse = a.clone();
        for (point, &image) in (0..).zip(&a.images) {
            inverse.images[image as usize] = point;
        }
        inverse
    }

    fn is_identity(&self, a: &List) -> bool {
        (0..).zip(&a.images).all(|(point, &image)| point == image)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct OnPlaces;

impl Action<Lists> for OnPlaces {
    type Point = u32;

    fn act(&self, _: &Lists, place: &u32, g: &List) -> u32 {
        g.images[*place as usize]
    }
}

pub(crate) fn copy_of(group: &PermGroup) -> Result<Subgroup<Acting<Lists, OnPlaces>>> {
    let degree = group.degree();
    let acting = Acting::new(Lists(degree), OnPlaces, 0..degree as u32)?;
    let generators: Vec<List> =
        group.generators().iter().map(|g| List { images: g.images(degree), noise: 1 }).collect();
    laws::faithful(&acting, &generators)?;
    Subgroup::new(acting, generators)
}
