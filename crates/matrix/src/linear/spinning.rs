//! Spinning: the least subspace that holds some vectors and is invariant under some linear maps (Parker).
//!
//! This is the orbit algorithm with a test of linear dependence for its lookup. The basis is its own queue.

use schreier_core::{Control, Result};

use crate::{Echelon, Matrix, Vector};

#[doc(hidden)]
impl Echelon {
    /// Closes the span under `maps`. The first `done` rows need no images.
    ///
    /// `image` is called for every later row and each map in turn. It may return `None` for a vector of the span.
    pub fn spin_by<M>(&mut self, mut done: usize, maps: &[M], mut image: impl FnMut(&Vector, &M) -> Option<Vector>) {
        while done < self.rank() {
            let row = self.basis().row(done);
            for map in maps {
                if let Some(image) = image(&row, map).filter(|_| !self.is_full()) {
                    self.insert(image);
                }
            }
            done += 1;
        }
    }

    /// As [`spin_by`](Self::spin_by) for `matrices`, on many rows at once. The basis is found in another order.
    pub fn spin(&mut self, mut done: usize, matrices: &[Matrix], control: &Control) -> Result<()> {
        let dimension = self.basis().columns();
        while done < self.rank() && !self.is_full() && !matrices.is_empty() {
            control.check()?;
            // Products of many rows at once are cheaper, but those beyond a full span would be wasted.
            let batch = (self.rank() - done).min((dimension - self.rank()).div_ceil(matrices.len()));
            let rows = self.basis().submatrix(done..done + batch, 0..dimension);
            for g in matrices {
                self.insert_rows(&rows * g);
            }
            done += batch;
        }
        Ok(())
    }
}
