//! One series of a page: samples joined by straight lines, which can be thinned.

use serde_json::Value;

#[derive(Clone, Copy)]
struct Sample {
    frame: u64,
    value: f64,
}

#[derive(Default)]
pub(super) struct Track(Vec<Sample>);

impl Track {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn last(&self) -> Option<f64> {
        self.0.last().map(|sample| sample.value)
    }

    /// Adds a sample. A value that stays the same takes two samples, however long it stays.
    pub(super) fn push(&mut self, frame: u64, value: f64) {
        let is_same = |sample: &Sample| sample.value.to_bits() == value.to_bits();
        match &mut self.0[..] {
            [.., before, last] if is_same(before) && is_same(last) => last.frame = frame,
            _ => self.0.push(Sample { frame, value }),
        }
    }

    /// Keeps only the last sample, the peaks and the first sample that is not finite, out of each `stride` frames.
    pub(super) fn thin(&mut self, stride: u64) {
        let old = std::mem::take(&mut self.0);
        for group in old.chunk_by(|a, b| a.frame / stride == b.frame / stride) {
            let first = group[0];
            let end = group.len() - 1;
            // The end of a steady stretch stays too, or the step after it would become a long slope.
            let before = self.0.last().filter(|it| first.frame - it.frame <= stride).copied();
            let from = before.unwrap_or(first).value;
            let to = group[end].value;
            let finite = || (0..=end).filter(|&at| group[at].value.is_finite());
            let order = |&a: &usize, &b: &usize| group[a].value.total_cmp(&group[b].value);
            let is_gap = !from.is_finite() || !to.is_finite();
            let kept = [
                before.is_none().then_some(0),
                finite().min_by(order).filter(|&at| is_gap || group[at].value < from.min(to)),
                finite().max_by(order).filter(|&at| is_gap || group[at].value > from.max(to)),
                group.iter().position(|sample| !sample.value.is_finite()),
                Some(end),
            ];
            for at in (0..=end).filter(|&at| kept.contains(&Some(at))) {
                self.push(group[at].frame, group[at].value);
            }
        }
    }

    /// The number of frames between each sample and the one before.
    pub(super) fn gaps(&self) -> Value {
        let mut last = 0;
        self.0.iter().map(|it| it.frame - std::mem::replace(&mut last, it.frame)).collect()
    }

    pub(super) fn values(&self) -> Value {
        let json = |value: f64| match value {
            f64::INFINITY => Value::from("Infinity"),
            f64::NEG_INFINITY => "-Infinity".into(),
            _ if value.is_nan() => "NaN".into(),
            _ if value.fract() == 0.0 && value.abs() < 1e15 => (value as i64).into(),
            _ => value.into(),
        };
        self.0.iter().map(|sample| json(sample.value)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn thinned(value: impl Fn(u64) -> f64) -> Vec<(u64, f64)> {
        let mut track = Track::default();
        (0..1000).for_each(|frame| track.push(frame, value(frame)));
        (1..=6).for_each(|power| track.thin(1 << power));
        track.0.iter().map(|sample| (sample.frame, sample.value)).collect()
    }

    #[test]
    fn a_spike_keeps_its_frame_and_its_feet() {
        let samples = thinned(|frame| if frame == 501 { 9.0 } else { 0.0 });
        assert!(samples.contains(&(501, 9.0)) && samples.len() == 5, "{samples:?}");
        assert!(samples[1].0 >= 501 - 64 && samples[3].0 <= 501 + 64, "{samples:?}");
    }

    #[test]
    fn a_slope_keeps_its_ends_and_a_sample_a_stride() {
        let samples = thinned(|frame| frame as f64);
        assert_eq!((samples[0], samples[16], samples.len()), ((0, 0.0), (999, 999.0), 17));
    }

    #[test]
    fn one_nan_is_not_lost() {
        let samples = thinned(|frame| if frame == 300 { f64::NAN } else { frame as f64 });
        assert!(samples.iter().any(|&(frame, value)| frame == 300 && value.is_nan()));
    }
}
