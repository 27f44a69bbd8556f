//! A person's photo. The browser's script scales it down before it is sent.

use super::{person_link, requested_person};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::parts::action;
use crate::ui::words::t;
use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;
use badgewire_access::{Person, PersonNumber};
use badgewire_gateway::Role;
use badgewire_gateway::service::Photo;
use badgewire_messages::{Result, text};
use maud::{Markup, html};

/// The digest makes a live page fetch a photo that has been replaced.
pub fn source(number: PersonNumber, digest: &str) -> String {
    format!("/people/photo?number={number}&digest={digest}")
}

/// The photo on a person's page, with the controls that change it.
pub fn section(ctx: &PageContext, person: &Person) -> Result<Markup> {
    let digest = ctx.services.people().photo_digests(&[person.number])?.remove(&person.number);
    let (number, may_edit) = (person.number.to_string(), ctx.may(Role::Operator));
    Ok(html! {
        @if digest.is_some() || may_edit { .portrait #portrait {
            @if let Some(digest) = &digest {
                img.photo #photo src=(source(person.number, digest)) alt=(t!(photo_of, name = person));
            }
            @if may_edit { .buttons #photo-buttons {
                form.buttons #photo-form method="post" action="/people/photo" enctype="multipart/form-data" data-stay {
                    input type="hidden" name="number" value=(number);
                    label.button.small for="photo-file" {
                        @if digest.is_some() { (t!(photo_replace)) } @else { (t!(photo_add)) }
                    }
                    input #photo-file type="file" name="file" accept="image/*";
                    button.small.unscripted { (t!(button_save)) }
                }
                @if digest.is_some() {
                    (action("/people/photo", &[("number", &number), ("do", "remove")], &t!(photo_remove)).about("")
                        .confirm(&t!(photo_remove_question, name = person), &t!(photo_remove_effect)))
                }
            } }
        } }
    })
}

pub fn image(ctx: &PageContext) -> Result<Reply> {
    let number = text::digits(ctx.form.get("number")).ok_or_else(crate::ui::not_found)?;
    let Photo { media_type, bytes } = ctx.services.people().photo(number)?;
    Ok(Reply::Raw(([(CONTENT_TYPE, media_type)], bytes).into_response()))
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let person = requested_person(ctx)?.person;
    let (photo, words) = match ctx.form.get("do") {
        "remove" => (None, t!(photo_is_removed)),
        _ => (Some(Photo::new(ctx.upload()?.into())?), t!(photo_is_saved)),
    };
    ctx.services.people().set_photo(&ctx.by(), person.number, photo.as_ref())?;
    Ok(Reply::Redirect(person_link(&person), words))
}
