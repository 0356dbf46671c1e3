//! Keeps seeds from giving the same exercise. Each of 200 seeds in a row draws on a lane of candidates of its own.

use crate::base::random::Random;

const LANES: u32 = 200;
/// A prime above the length of any list, so that multiplying by it shuffles one.
const STRIDE: u64 = 2_654_435_761;

/// FNV-1a, with its high bits folded in.
pub fn hash(text: &str) -> u32 {
    let hash = text.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    hash ^ (hash >> 16)
}

/// The places in a list of `count` candidates that a seed tries, in order.
pub fn places(count: usize, seed: u32) -> impl Iterator<Item = usize> {
    let count = count as u64;
    (0..count).map(move |turn| ((u64::from(seed) + turn * u64::from(LANES)) % count * STRIDE % count) as usize)
}

/// For candidates that are too many to list: the first that is drawn in the seed's lane and is good.
pub fn drawn(
    seed: u32,
    draw: impl Fn(&mut Random) -> String,
    is_good: impl Fn(&str) -> Option<bool>,
) -> Option<String> {
    let mut random = Random::seeded(seed.into());
    (0..2_000_000)
        .map(|_| draw(&mut random))
        .find(|text| hash(text) % LANES == seed % LANES && is_good(text) == Some(true))
}
