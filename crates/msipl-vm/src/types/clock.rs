//! Counts frames, and the seconds that they take.

use msipl_diagnostics::float_mode::with_standard_floats;

/// A frame's number. It is wider than a script's ints, so that no run of waits can overflow it.
pub(crate) type Frame = u128;

/// A frame's number for the host, who will never count that far one at a time.
pub(crate) fn narrow(frame: Frame) -> u64 {
    frame.try_into().unwrap_or(u64::MAX)
}

/// The end of a frame.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moment {
    pub(crate) frame: Frame,
    pub(crate) seconds: f64,
}

impl Moment {
    pub(crate) fn to_record(self) -> (Frame, u64) {
        (self.frame, self.seconds.to_bits())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Clock {
    /// The last frame that has run.
    pub(crate) frame: Frame,
    pub(crate) length: f64,
    pub(crate) length_set: Moment,
}

impl Default for Clock {
    fn default() -> Self {
        Self { frame: 0, length: 1.0 / 60.0, length_set: Moment::default() }
    }
}

impl Clock {
    pub(crate) fn frame_length(&self) -> f64 {
        self.length
    }

    pub(crate) fn set_frame_length(&mut self, length: f64) {
        if length != self.length {
            self.length_set = self.at(self.frame);
            self.length = length;
        }
    }

    /// The end of a frame that is not before the last change of length.
    pub(crate) fn at(&self, frame: Frame) -> Moment {
        let seconds = with_standard_floats(|| self.seconds_between(Moment::default(), frame));
        Moment { frame, seconds }
    }

    /// The seconds from `start` to the end of frame `end`. It multiplies where it can, since a sum of frame lengths
    /// would drift.
    pub(crate) fn seconds_between(&self, start: Moment, end: Frame) -> f64 {
        let since = |frame: Frame| (end - frame) as f64 * self.length;
        if start.frame >= self.length_set.frame {
            since(start.frame)
        } else {
            self.length_set.seconds - start.seconds + since(self.length_set.frame)
        }
    }
}
