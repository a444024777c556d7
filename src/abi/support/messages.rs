//! Chapters A00, P01 and X04: identification, error reports and output units.

use crate::abi::prelude::*;
use crate::abi::units::{self, Channel};

routine!(
    /// Prints the library's name and version on the advisory unit.
    ///
    /// Differences: The text describes quadode.
    #[names("A00AAF")]
    fn a00aaf() {
        Channel::Advisory.write(&[
            concat!(" Implementation title: quadode ", env!("CARGO_PKG_VERSION")),
            "            Precision: double",
            "         Product code: none (independent of NAG)",
            "                 Mark: 18 (interfaces of chapters D01 and D02)",
        ]);
    }
);

routine!(
    /// Reports a failure in the caller's own routine as IFAIL asks, and returns IERROR.
    ///
    /// Differences: A hard failure always prints, and exits with status 1.
    #[names("P01ABF")]
    fn p01abf(
        ifail: In<Int>,
        ierror: In<Int>,
        srname: Text,
        nrec: In<Int>,
        rec: TextArray,
        srname_length: TextLength,
        rec_length: TextLength,
    ) -> Int {
        let code = ierror.get();
        if code != 0 {
            // SAFETY: SRNAME is one string, of this length.
            let name = unsafe { srname.element(0, srname_length) };
            let records = (0..usize::try_from(nrec.get()).unwrap_or(0))
                // SAFETY: REC has NREC elements, of this length.
                .map(|i| unsafe { rec.element(i, rec_length) })
                .collect();
            let name = String::from_utf8_lossy(&name);
            Policy::standard(ifail.get()).apply_records(&name, code, records);
        }
        code
    }
);

routine!(
    /// Reads (IFLAG = 0) or sets (IFLAG = 1) the unit for error messages. A negative unit
    /// silences them.
    #[names("X04AAF", "nagf_file_set_unit_error")]
    fn x04aaf(iflag: In<Int>, nerr: InOut<Int>) {
        read_or_set(Channel::Error, iflag, nerr);
    }
);

routine!(
    /// Reads (IFLAG = 0) or sets (IFLAG = 1) the unit for warnings and monitoring.
    #[names("X04ABF", "nagf_file_set_unit_advisory")]
    fn x04abf(iflag: In<Int>, nadv: InOut<Int>) {
        read_or_set(Channel::Advisory, iflag, nadv);
    }
);

fn read_or_set(channel: Channel, iflag: In<Int>, unit: InOut<Int>) {
    match iflag.get() {
        0 => unit.overwrite(channel.unit()),
        1 => channel.set_unit(unit.get()),
        _ => {}
    }
}

routine!(
    /// Writes one record, without its trailing blanks, to a unit.
    #[names("X04BAF", "nagf_file_line_write")]
    fn x04baf(nout: In<Int>, rec: Text, rec_length: TextLength) {
        // SAFETY: REC is one string, of this length.
        let mut record = unsafe { rec.element(0, rec_length) };
        if record.is_empty() {
            record.push(b' ');
        }
        units::write(nout.get(), &[record]);
    }
);
