## Free fields of a person

field_department = Department
# The apartment in which the person lives.
field_flat = Flat
field_phone = Phone
field_email = E-mail
# It stands before the value of the field.
field_label = { $name }:
field_another = Add another field
field_name = Field
field_value = Value
field_needs_name = say which field this value is for
not_a_field_value = "{ $text }" is not a field with its value, such as department=Sales

## Photos

photo_of = Photo of { $name }
photo_add = Add a photo
photo_replace = Replace the photo
photo_remove = Delete the photo
photo_remove_question = Delete the photo of { $name }?
photo_remove_effect = Nothing else about the person changes.
photo_is_saved = The photo is saved.
photo_is_removed = The photo is deleted.
# This and the next message are for the journal.
photo_set = photo set
photo_removed = photo deleted
no_photo = person #{ $number } has no photo
not_a_photo = this file is not a complete JPEG or PNG picture
    .hint = save the photo as JPEG, and try again
photo_too_large = a photo can have at most { $kilobytes } kB, and { $pixels } pixels on each side
    .hint = make it smaller, or add it in the console with JavaScript on, which scales it down

## The notation of cards

setting_notation = Show card numbers as
setting_notation_hint = Choose the form that is printed on your cards. You can always type a number in any form.
notation_hex = Hex: 0x022E4404
notation_decimal = Decimal: 0036586500
notation_site_card = Site and card: 00558:17412
notation_facility_card = Wiegand 26: 046,17412

## Changing many people at once

many_select = Select { $name }
many_change_selected = Change the selected people
many_change_all = Change all { NUMBER($count) }
many_title = Change many people
many_nobody = Nobody is selected
many_nobody_advice = Go back to the list, and tick the people whom you want to change.
many_no_change = No change
many_join = Add to the group
many_leave = Take out of the group
many_no_end = Remove their last day
many_field_hint = Leave it empty to remove the field.
many_nothing_chosen = choose at least one thing to change
many_group_added_and_removed = the group { $group } cannot be both added and removed
many_end_set_and_removed = either give a last day or remove it, but not both
many_will_join = They join the group { $group }.
many_will_leave = They leave the group { $group }.
many_will_end = Their last day becomes { $day }.
many_will_not_end = They have no last day any more.
many_will_be_blocked = They are blocked.
many_will_be_unblocked = They are unblocked.
many_will_get_field = The field { $name } becomes "{ $value }".
many_will_lose_field = The field { $name } is removed.
many_renewed = for { NUMBER($count) } of them the last day is over, and this change makes them valid again
many_all_unchanged = This makes no difference for any of them.
many_some_unchanged = It makes no difference for { NUMBER($count) } of the selected people.
many_button = Change { NUMBER($count) } { $count ->
        [one] person
       *[other] people
    }
many_done = { NUMBER($count) } { $count ->
        [one] person is
       *[other] people are
    } changed.

## Who gains or loses what when a group or a schedule changes

effects_title = Nothing is changed yet. Check who gains or loses access.
effects_none = Nobody gains or loses access.
effects_confirm = Confirm and save
# A noun.
effect_change = Change
effect_everybody = Everybody
effect_loses = { $part ->
       *[door] Access lost
        [hours] Some hours lost
        [credential] A card or a PIN alone no longer opens
        [lockdown] Access in a lockdown lost
        [floors] Lift floors lost
        [held_open] Held open for fewer hours
    }
effect_gains = { $part ->
       *[door] Access gained
        [hours] More hours gained
        [credential] A card or a PIN alone now opens
        [lockdown] Access in a lockdown gained
        [floors] Lift floors gained
        [held_open] Held open for more hours
    }
