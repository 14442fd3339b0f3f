//! Words as lists of letters: k stands for the k-th generator, counting from 1, and −k for its inverse.

pub(super) fn inverted(letters: &[i32]) -> Vec<i32> {
    letters.iter().rev().map(|letter| -letter).collect()
}

/// Appends `more` to a freely reduced word, which stays so.
pub(super) fn append(word: &mut Vec<i32>, more: impl IntoIterator<Item = i32>) {
    for letter in more {
        if word.pop_if(|last| *last == -letter).is_none() {
            word.push(letter);
        }
    }
}
