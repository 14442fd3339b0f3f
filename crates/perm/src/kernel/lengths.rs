//! The lengths of byte lists, and a kernel for each.

/// Byte lists have a length that is a multiple of this.
pub(super) const LANES: usize = 32;

/// The product of two byte lists of one length, written to a third.
type Compose = unsafe fn(*const u8, *const u8, *mut u8);

/// One kernel for each length `(i + 1) * LANES`. Each reads and writes exactly that many bytes.
pub(super) type Kernels = [Compose; 256 / LANES];

/// Instantiates a kernel that takes its length as a const parameter.
macro_rules! for_each_length {
    ($kernel:ident) => {
        [
            $kernel::<32>,
            $kernel::<64>,
            $kernel::<96>,
            $kernel::<128>,
            $kernel::<160>,
            $kernel::<192>,
            $kernel::<224>,
            $kernel::<256>,
        ]
    };
}
pub(super) use for_each_length;
