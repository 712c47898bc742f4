//! A query in its file: offsets and edits, from the one to the other.

use crate::Span;
use crate::diagnostic::Edit;
use crate::document::Written;
use crate::lint::Site;

pub(super) struct Place<'f> {
    site: &'f Site,
    written: Written<'f>,
    /// The query, with any blanks that are typed after it. YAML does not count those.
    pub(super) query: String,
    /// The cursor's offset in it.
    pub(super) offset: usize,
    /// If the file leaves the value out, the place of the cursor, where it is to go.
    gap: Option<Span>,
}

impl<'f> Place<'f> {
    pub(super) fn of(site: &'f Site, text: &'f str) -> Self {
        Self {
            site,
            written: site.scalar.written_in(text),
            query: site.query().to_owned(),
            offset: 0,
            gap: None,
        }
    }

    /// The query of `site`, if the cursor at `offset` is in it or after blanks that follow it.
    pub(super) fn at(site: &'f Site, text: &'f str, offset: usize) -> Option<Self> {
        let raw = site.scalar.raw;
        if raw.start == raw.end {
            let between = text.get(raw.start.min(offset)..raw.start.max(offset))?;
            let is_there =
                between.trim_matches([':', ' ']).is_empty() && text[..offset].ends_with(' ');
            return is_there.then(|| Self {
                gap: Some(Span::at(offset)),
                ..Self::of(site, text)
            });
        }
        let blanks = text
            .get(raw.end.min(offset)..offset)
            .filter(|it| raw.start <= offset && it.bytes().all(|byte| byte == b' '))?;
        let mut place = Self::of(site, text);
        let length = place.query.trim_end_matches('\n').len();
        let (start, end) = (
            place.in_file(Span::at(0)).start,
            place.in_file(Span::at(length)).end,
        );
        if offset < start || (offset > end && end != raw.end) {
            return None;
        }
        place.query.truncate(length);
        let boundaries: Vec<_> = place
            .query
            .char_indices()
            .map(|(at, _)| at)
            .chain([length])
            .collect();
        let before = boundaries.partition_point(|at| place.in_file(Span::at(*at)).start <= offset);
        place.offset = boundaries[before.saturating_sub(1)] + blanks.len();
        place.query += blanks;
        Some(place)
    }

    pub(super) fn site(&self) -> &'f Site {
        self.site
    }

    /// How much of the query its scalar holds.
    fn length(&self) -> usize {
        self.site.query().trim_end_matches('\n').len()
    }

    pub(super) fn in_file(&self, span: Span) -> Span {
        if let Some(gap) = self.gap {
            return gap;
        }
        let length = self.site.query().len();
        let inside = self.written.in_file(
            Span::new(span.start.min(length), span.end.min(length)).shifted(self.site.span.start),
        );
        Span::new(
            inside.start + span.start.saturating_sub(length),
            inside.end + span.end.saturating_sub(length),
        )
    }

    /// The edits to the file that make `edit` to the query, in its quoting.
    pub(super) fn edits_for(&self, edit: &Edit) -> Option<Vec<Edit>> {
        if let Some(gap) = self.gap {
            return Some(vec![Edit::new(
                gap,
                self.written
                    .edits_for(std::slice::from_ref(edit))?
                    .pop()?
                    .replacement,
            )]);
        }
        let length = self.length();
        let blanks = self.query.len().saturating_sub(length);
        if edit.span.start <= length && blanks == 0 {
            return self.written.edits_for(&[self.site.edit_in_scalar(edit)]);
        }
        let appended = Edit::new(Span::at(length), " ".repeat(blanks) + &edit.replacement);
        let mut edits = self
            .written
            .edits_for(&[self.site.edit_in_scalar(&appended)])?;
        edits.last_mut()?.span.end += blanks;
        Some(edits)
    }
}
