//! Pieces that many pages have.

use super::exchange::Exchange;
use super::form::fingerprint;
use super::words::{explain, sentence, t, with_commas};
use badgewire_messages::{Message, Result};
use maud::{Markup, html};
use std::ops::Range;

/// The number of rows on one page of a list.
pub const ROWS_PER_PAGE: usize = 50;

/// A path with a query, without the values that are empty.
pub fn link<'a>(path: &str, query: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let pairs = query.into_iter().filter(|pair| !pair.1.is_empty());
    let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish();
    if query.is_empty() { path.into() } else { format!("{path}?{query}") }
}

pub fn icon(name: &str) -> Markup {
    let path = match name {
        "Now" => "M3 12h4l3-7 4 14 3-7h4",
        "People" | "Runners" => {
            "M9 11a3.5 3.5 0 1 0 0-7 3.5 3.5 0 0 0 0 7M3 20c0-8 12-8 12 0M16 4.5c3.5 1 3.5 5 0 6M18 14.5c2 \
             1 3 3 3 5.5"
        }
        "Rules" => "M12 3l8 3v6c0 4-3 7.5-8 9-5-1.5-8-5-8-9V6zM9 12l2 2 4-4",
        "Journal" | "Runs" => "M6 3h13v18H6zM4 7h3M4 12h3M4 17h3M11 8h4M11 12h4",
        "Tickets" | "lane" => "M3 6h18v4a2 2 0 0 0 0 4v4H3v-4a2 2 0 0 0 0-4zM9 9.5v5M12 9.5v5M15 9.5v5",
        "Devices" => "M7 7h10v10H7zM10 3v4M14 3v4M10 17v4M14 17v4M3 10h4M3 14h4M17 10h4M17 14h4",
        "Sites" => "M3 21h18M5 21V4h9v17M14 10h5v11M8.5 8h2M8.5 12h2M8.5 16h2",
        "Accounts" => "M8 20a4 4 0 1 0 0-8 4 4 0 0 0 0 8M11 13l9-9M17 7l3 3M14 10l2 2",
        "Finish" => "M5 21V4h14l-3 4.5 3 4.5H5",
        "Forest" => "M12 3l5 7h-2.5l4.5 7H5l4.5-7H7zM12 17v4",
        "Results" => "M9 20V6h6v14M9 11H3v9h18v-6h-6",

        "Event" | "Settings" => "M4 7h9M17 7h3M4 17h3M11 17h9M13 4.5h4v5h-4zM7 14.5h4v5H7z",
        "language" => "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M3 12h18M12 3c-5 5-5 13 0 18M12 3c5 5 5 13 0 18",
        "me" => "M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8M4.5 21c0-8 15-8 15 0",
        "door" => "M6 21V3h12v18M3 21h18M14.5 12v1",
        "unlock" => "M5 11h14v10H5zM8 11V7a4 4 0 0 1 7.8-1.2",
        "back" => "M14 6l-6 6 6 6",
        "add" => "M12 5v14M5 12h14",
        "close" => "M6 6l12 12M18 6L6 18",
        "download" => "M12 4v11M7 11l5 5 5-5M5 20h14",
        "print" => "M7 8V3h10v5M7 17H4V8h16v9h-3M7 14h10v7H7z",
        "good" => "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M8.5 12.5l2.5 2.5 4.5-5.5",
        "bad" | "warn" => "M12 4l9.5 16h-19zM12 10v4.5M12 17.3v.2",
        _ => "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M12 11v5M12 8v.2",
    };
    html! { svg.icon viewBox="0 0 24 24" aria-hidden="true" { path d=(path) {} } }
}

/// A `tone` is `good`, `bad`, `warn`, `info` or `plain`.
pub fn badge(tone: &str, words: &str) -> Markup {
    html! { span class={ "badge " (tone) } { (words) } }
}

pub fn notice(tone: &str, body: Markup) -> Markup {
    html! { div class={ "notice " (tone) } { (icon(tone)) div { (body) } } }
}

/// Shows the result of an upload: a summary with warnings, or an error with its details.
pub fn upload_result(result: Result<(Message, Vec<Message>)>) -> Markup {
    let (tone, words, lines) = match result {
        Ok((words, warnings)) => ("good", sentence(words), warnings),
        Err(error) => ("bad", explain(&error), error.details),
    };
    html! {
        div data-result tabindex="-1" {
            (notice(tone, html! {
                p { (words) }
                ul.lines { @for line in lines.iter().take(ROWS_PER_PAGE) { li { (sentence(line)) } } }
                @if lines.len() > ROWS_PER_PAGE { p { (t!(page_and_more, count = lines.len() - ROWS_PER_PAGE)) } }
            }))
        }
    }
}

/// Shown in place of an empty list. It says what to do next.
pub fn empty(title: &str, next: Markup) -> Markup {
    html! { .empty { h2 { (title) } p { (next) } } }
}

pub fn button_to(to: &str, class: &str, picture: &str, words: &str) -> Markup {
    html! { a class={ "button " (class) } href=(to) { (icon(picture)) (words) } }
}

pub fn print_button(words: &str) -> Markup {
    html! { button.primary.scripted type="button" data-print { (icon("print")) (words) } }
}

/// A list of names and values. It leaves out each name whose value is `None`.
pub fn facts<const N: usize>(all: [(&str, Option<String>); N]) -> Markup {
    html! {
        dl.facts {
            @for (name, value) in all { @if let Some(value) = value { div { dt { (name) } dd { (value) } } } }
        }
    }
}

/// Marks the heading of a column that is left out on a phone.
pub fn wide(heading: String) -> String {
    format!("~{heading}")
}

/// Marks a heading that is only for screen readers.
pub fn unseen(heading: String) -> String {
    format!("_{heading}")
}

/// A table. A heading may be marked with [`wide`] or [`unseen`].
pub fn table(headings: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<Markup>>) -> Markup {
    let headings = Vec::from_iter(headings.iter().map(AsRef::as_ref));
    let class = |at: usize| match headings.get(at).and_then(|heading| heading.chars().next()) {
        Some('~') => Some("wide"),
        Some('_') => Some("end"),
        _ => None,
    };
    html! {
        table {
            thead { tr { @for (at, heading) in headings.iter().enumerate() {
                th scope="col" class=[class(at)] {
                    span.unseen[heading.starts_with('_')] { (heading.trim_start_matches(['_', '~'])) }
                }
            } } }
            tbody {
                @for row in rows {
                    tr { @for (at, cell) in row.into_iter().enumerate() { td class=[class(at)] { (cell) } } }
                }
            }
        }
    }
}

/// A button that posts some fields.
pub struct Action<'a> {
    path: &'a str,
    fields: &'a [(&'a str, &'a str)],
    words: &'a str,
    about: &'a str,
    class: &'a str,
}

pub fn action<'a>(path: &'a str, fields: &'a [(&'a str, &'a str)], words: &'a str) -> Action<'a> {
    Action { path, fields, words, about: "", class: "" }
}

impl<'a> Action<'a> {
    /// Names what the button acts on, for screen readers. It also makes the button small, to fit in a row.
    pub fn about(self, about: &'a str) -> Self {
        Self { about, class: "small", ..self }
    }

    /// An id made from the path and the fields, so that a live update never reuses a button for another action.
    fn id(&self, part: &str) -> String {
        format!("{part}-{}", fingerprint(format!("{}{:?}", self.path, self.fields).as_bytes()))
    }

    fn label(&self) -> Markup {
        html! { (self.words) @if !self.about.is_empty() { span.unseen { " " (self.about) } } }
    }

    fn form(&self, stays: bool, buttons: Markup) -> Markup {
        html! {
            form.buttons id=(self.id("do")) method="post" action=(self.path) data-stay[stays] {
                @for (name, value) in self.fields { input type="hidden" name=(name) value=(value); }
                (buttons)
            }
        }
    }

    pub fn button(self) -> Markup {
        self.form(false, html! { button class=(self.class) { (self.label()) } })
    }

    /// A button that posts without leaving the page. The live parts of the page then show the result.
    pub fn in_place(self, picture: Option<&str>) -> Markup {
        self.form(
            true,
            html! { button class=(self.class) { (picture.map(icon).unwrap_or_default()) (self.label()) } },
        )
    }

    /// A button that asks for confirmation before it posts.
    pub fn confirm(self, question: &str, consequence: &str) -> Markup {
        let id = self.id("ask");
        html! {
            button id=(self.id("open")) class=(self.class) type="button" popovertarget=(id) { (self.label()) }
            .ask id=(id) popover role="alertdialog" aria-labelledby={ (id) "-q" }
            aria-describedby={ (id) "-c" } {
                h2 id={ (id) "-q" } { (question) }
                p id={ (id) "-c" } { (consequence) }
                (self.form(false, html! {
                    button type="button" popovertarget=(id) popovertargetaction="hide" autofocus { (t!(button_cancel)) }
                    button.danger { (self.words) }
                }))
            }
        }
    }
}

/// The part of a list that the query's `page` asks for.
pub struct Pager(Range<usize>);

impl Pager {
    pub fn new(exchange: &Exchange, size: usize) -> Self {
        let start = (exchange.form.get("page").parse().unwrap_or(1_usize).clamp(1, 1_000_000) - 1) * size;
        Self(start..start + size)
    }

    pub fn range(&self) -> Range<usize> {
        self.0.clone()
    }

    pub fn of<I: Iterator>(&self, all: I) -> impl Iterator<Item = I::Item> + use<I> {
        all.take(self.0.end).skip(self.0.start)
    }

    pub fn links(&self, exchange: &Exchange, total: usize) -> Markup {
        let (Range { start, end }, size) = (self.range(), self.0.len());
        let query: Vec<_> =
            form_urlencoded::parse(exchange.uri.query().unwrap_or_default().as_bytes()).collect();
        let to = |page: usize| {
            let (page, kept) = (page.to_string(), query.iter().filter(|pair| pair.0 != "page"));
            link(exchange.uri.path(), kept.map(|(name, value)| (&**name, &**value)).chain([("page", &*page)]))
        };
        html! {
            @if total > size || start > 0 && total > 0 {
                nav.pager aria-label=(t!(pager_label)) {
                    span {
                        @if start < total {
                            (t!(pager_range, first = start + 1, last = end.min(total), total))
                        } @else { (with_commas(total)) }
                    }
                    @if start > 0 {
                        a.button.small href=(to((start / size).min(total.div_ceil(size))))
                        rel="prev" { (t!(pager_previous)) }
                    }
                    @if end < total { a.button.small href=(to(end / size + 1)) rel="next" { (t!(pager_next)) } }
                }
            }
        }
    }
}

pub const MAX_LISTED: usize = 200;

/// Lists the first [`MAX_LISTED`] of `total` lines, and says how many more there are.
pub fn lines(all: impl IntoIterator<Item = String>, total: usize) -> Markup {
    html! {
        ul.lines { @for line in all.into_iter().take(MAX_LISTED) { li { (line) } } }
        @if total > MAX_LISTED { p.hint { (t!(page_and_more, count = total - MAX_LISTED)) } }
    }
}
