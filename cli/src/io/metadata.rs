//! Letting a new file stand in for an old one: its owner, group, mode, access list and other
//! extended attributes.

use std::fs::File;
use std::io;

/// Gives `new` the metadata of `old`. It fails if `new` cannot be made its equal: only the superuser
/// can give a file away, and a hard link cannot be moved to another file.
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    let wanted = old.metadata()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};

        if wanted.nlink() > 1 {
            return Err(io::ErrorKind::TooManyLinks.into());
        }
        let found = new.metadata()?;
        if (found.uid(), found.gid()) != (wanted.uid(), wanted.gid()) {
            fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
        }
    }
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    attributes::copy(old, new)?;
    // This comes last, as a new owner or access list changes the mode.
    new.set_permissions(wanted.permissions())
}

/// Linux keeps an access list as an extended attribute.
#[cfg(any(target_os = "linux", target_os = "macos"))]
mod attributes {
    use std::collections::BTreeMap;
    use std::fs::File;

    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};
    use rustix::io::{Errno, Result};

    /// Linux's limit on a value, and on the list of names.
    const LONGEST: usize = 64 << 10;
    /// These vouch for the old contents, so any write drops or renews them.
    const OF_CONTENTS: [&[u8]; 3] = [b"security.capability", b"security.evm", b"security.ima"];

    pub(super) fn copy(old: &File, new: &File) -> Result<()> {
        let (wanted, found) = (read(old)?, read(new)?);
        // A new file inherits its folder's default access list.
        for name in found.keys().filter(|&name| !wanted.contains_key(name)) {
            fremovexattr(new, &name[..])?;
        }
        for (name, value) in wanted.iter().filter(|&(name, value)| found.get(name) != Some(value)) {
            fsetxattr(new, &name[..], value, XattrFlags::empty())?;
        }
        Ok(())
    }

    fn read(file: &File) -> Result<BTreeMap<Vec<u8>, Vec<u8>>> {
        let (mut names, mut value) = (vec![0; LONGEST], vec![0; LONGEST]);
        let len = match flistxattr(file, &mut names[..]) {
            Err(Errno::NOTSUP) => 0,
            listed => listed?,
        };
        let mut attributes = BTreeMap::new();
        for name in names[..len].split(|&byte| byte == 0) {
            if !name.is_empty() && !OF_CONTENTS.contains(&name) {
                let len = fgetxattr(file, name, &mut value[..])?;
                attributes.insert(name.to_vec(), value[..len].to_vec());
            }
        }
        Ok(attributes)
    }
}
