//! The photos of people. They are stored and served as they came, and never decoded.

use super::People;
use crate::model::event::{Change, Event};
use badgewire_access::PersonNumber;
use badgewire_messages::{Error, Result, message};
use imagesize::ImageType;
use std::collections::HashMap;

/// A file that has been checked to be a JPEG or PNG image of a modest size.
pub struct Photo {
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

impl Photo {
    pub const MAX_BYTES: usize = 200_000;
    /// The most pixels on each side. A small file can describe a picture that would fill a browser's memory.
    const MAX_SIDE: usize = 2000;

    pub fn new(bytes: Vec<u8>) -> Result<Self> {
        let not_a_photo = || Error::invalid(message!(not_a_photo));
        let too_large = || {
            Error::too_large(message!(
                photo_too_large,
                kilobytes = Self::MAX_BYTES / 1000,
                pixels = Self::MAX_SIDE
            ))
        };
        // The two marks are the start of the pixels and the end of the image.
        let (media_type, [start, end]): (_, [&[u8]; 2]) = match imagesize::image_type(&bytes) {
            Ok(ImageType::Jpeg) => ("image/jpeg", [b"\xFF\xDA", b"\xFF\xD9"]),
            Ok(ImageType::Png) => ("image/png", [b"IDAT", b"IEND"]),
            _ => return Err(not_a_photo()),
        };
        if bytes.len() > Self::MAX_BYTES {
            return Err(too_large());
        }
        let last = |mark: &[u8]| bytes.windows(mark.len()).rposition(|window| window == mark);
        let is_whole = last(start).is_some() && last(start) < last(end);
        match imagesize::blob_size(&bytes) {
            Ok(size) if size.width.max(size.height) > Self::MAX_SIDE => Err(too_large()),
            Ok(size) if is_whole && size.width.min(size.height) > 0 => Ok(Self { media_type, bytes }),
            _ => Err(not_a_photo()),
        }
    }
}

impl People<'_> {
    pub fn photo(&self, number: PersonNumber) -> Result<Photo> {
        self.site.current()?.person(number)?;
        Photo::new(
            self.site.store.photo(number)?.ok_or_else(|| Error::not_found(message!(no_photo, number)))?,
        )
    }

    /// A digest of the photo of each of these people who has one.
    pub fn photo_digests(&self, numbers: &[PersonNumber]) -> Result<HashMap<PersonNumber, String>> {
        self.site.store.photo_digests(numbers)
    }

    /// Replaces or removes a person's photo.
    pub fn set_photo(&self, by: &str, number: PersonNumber, photo: Option<&Photo>) -> Result<()> {
        // With this lock, nobody can erase the person between the check and the write.
        let _editing = self.site.store.db.lock_edits(by)?;
        let site = self.site.current()?;
        let change = Change { by: by.into(), person: Some(site.person(number)?).into(), ..Change::default() };
        if !self.site.store.set_photo(number, photo.map(|photo| &*photo.bytes))? {
            return Ok(());
        }
        let detail = if photo.is_some() { message!(photo_set) } else { message!(photo_removed) };
        self.site.commit(&[&self.site.entry(Event::Change(change)).with_detail(detail).into()])
    }
}
