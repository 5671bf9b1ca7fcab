//! The CRC-32 of zip and PNG, which changes with any damage that lies within 32 bits.
//!
//! This is Kounavis and Berry's slicing by eight: `CRC_TABLES[n]` has the effect of a byte that `n`
//! more follow.

pub(super) fn checksum(bytes: &[u8]) -> u32 {
    let (chunks, rest) = bytes.as_chunks::<8>();
    let mut crc = u32::MAX;
    for chunk in chunks {
        let mixed = (u64::from_le_bytes(*chunk) ^ u64::from(crc)).to_be_bytes();
        crc = mixed
            .iter()
            .zip(&CRC_TABLES)
            .fold(0, |sum, (&byte, table)| sum ^ table[usize::from(byte)]);
    }
    !rest.iter().fold(crc, |crc, &byte| CRC_TABLES[0][usize::from(crc as u8 ^ byte)] ^ (crc >> 8))
}

const CRC_POLYNOMIAL: u32 = 0xEDB8_8320;

static CRC_TABLES: [[u32; 256]; 8] = {
    let mut tables = [[0; 256]; 8];
    let mut byte = 0;
    while byte < 256 {
        let (mut crc, mut bit) = (byte as u32, 0);
        while bit < 8 * tables.len() {
            crc = if crc & 1 == 1 { (crc >> 1) ^ CRC_POLYNOMIAL } else { crc >> 1 };
            tables[bit / 8][byte] = crc;
            bit += 1;
        }
        byte += 1;
    }
    tables
};

#[cfg(test)]
mod tests {
    #[test]
    fn the_checksum_has_the_standard_check_value() {
        assert_eq!(super::checksum(b"123456789"), 0xCBF4_3926);
    }
}
