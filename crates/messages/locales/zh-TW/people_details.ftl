field_department = 部門
field_flat = 戶號
field_phone = 電話
field_email = 電子郵件
field_label = { $name }：
field_another = 新增其他欄位
field_name = 欄位
field_value = 內容
field_needs_name = 請填寫這項內容屬於哪個欄位
not_a_field_value = 「{ $text }」不是欄位加內容的寫法，例如 department=業務部

photo_of = { $name } 的照片
photo_add = 新增照片
photo_replace = 更換照片
photo_remove = 刪除照片
photo_remove_question = 要刪除 { $name } 的照片嗎？
photo_remove_effect = 此人的其他資料不會改變。
photo_is_saved = 照片已儲存。
photo_is_removed = 照片已刪除。
photo_set = 已設定照片
photo_removed = 已刪除照片
no_photo = 人員 #{ $number } 沒有照片
not_a_photo = 這個檔案不是完整的 JPEG 或 PNG 圖片
    .hint = 請將照片存成 JPEG 後再試一次
photo_too_large = 照片不可超過 { $kilobytes } kB，每邊不可超過 { $pixels } 像素
    .hint = 請縮小照片，或啟用 JavaScript 後在管理網頁新增，照片會自動縮小

setting_notation = 卡號顯示方式
setting_notation_hint = 請選擇卡片上印的格式。輸入卡號時，任何格式都可以使用。
notation_hex = 十六進位：0x022E4404
notation_decimal = 十進位：0036586500
notation_site_card = 區碼與卡碼：00558:17412
notation_facility_card = Wiegand 26：046,17412

many_select = 選取 { $name }
many_change_selected = 變更選取的人員
many_change_all = 變更全部 { NUMBER($count) } 人
many_title = 批次變更人員
many_nobody = 尚未選取任何人
many_nobody_advice = 請回到名單，勾選要變更的人員。
many_no_change = 不變更
many_join = 加入門組
many_leave = 移出門組
many_no_end = 取消到期日
many_field_hint = 留空即移除這個欄位。
many_nothing_chosen = 請至少選擇一項要變更的內容
many_group_added_and_removed = 不能同時加入又移出門組 { $group }
many_end_set_and_removed = 請填寫到期日或取消到期日，兩者只能擇一
many_will_join = 將加入門組 { $group }。
many_will_leave = 將移出門組 { $group }。
many_will_end = 到期日將改為 { $day }。
many_will_not_end = 將不再有到期日。
many_will_be_blocked = 將被停用。
many_will_be_unblocked = 將解除停用。
many_will_get_field = 欄位「{ $name }」將改為「{ $value }」。
many_will_lose_field = 欄位「{ $name }」將被移除。
many_renewed = 其中 { NUMBER($count) } 人已經到期，這項變更會讓他們再次生效
many_all_unchanged = 這些人員都不需要變更。
many_some_unchanged = 選取的人員中有 { NUMBER($count) } 人不需要變更。
many_button = 變更 { NUMBER($count) } 人
many_done = 已變更 { NUMBER($count) } 人。

effects_title = 尚未變更。請確認誰會取得或失去權限。
effects_none = 沒有人會取得或失去權限。
effects_confirm = 確認並儲存
effect_change = 變更
effect_everybody = 所有人
effect_loses = { $part ->
       *[door] 失去權限
        [hours] 失去部分時間
        [credential] 不能再單用卡片或密碼
        [lockdown] 失去封鎖時的權限
        [floors] 失去電梯樓層
        [held_open] 常開時間減少
    }
effect_gains = { $part ->
       *[door] 取得權限
        [hours] 增加可通行時間
        [credential] 可以單用卡片或密碼
        [lockdown] 取得封鎖時的權限
        [floors] 取得電梯樓層
        [held_open] 常開時間增加
    }
