terms_uses = 可用 { NUMBER($count) } 次
terms_hours = 首次使用後 { NUMBER($count) } 小時內有效
terms_from = { $date }起
terms_until = 至 { $date }止
terms_none = 無限制

tickets_issue = 發行票券
tickets_search = 掃描或輸入條碼
tickets_any_batch = 不限批次
tickets_count = { NUMBER($count) } 張票券
tickets_print_batch = 列印這個批次
tickets_not_found = 找不到票券
tickets_not_found_advice = 請核對條碼下方的號碼，或改選「不限批次」。
tickets_empty = 還沒有票券
tickets_empty_advice = 請{ $issue }，再連同條碼一起列印。
tickets_issue_link = 發行一批票券
tickets_ask_operator = 請洽操作員發行一批票券，再連同條碼一起列印。

ticket_title = 票券 { $ticket }
ticket_barcode = 條碼
ticket_batch = 批次
ticket_valid_for = 使用限制
ticket_last_used = 最後使用
ticket_button_void = 作廢
ticket_button_restore = 取消作廢
ticket_is_void = 票券 { $ticket } 已作廢。
ticket_is_restored = 票券 { $ticket } 已取消作廢。

batch_count = 張數
batch_name = 批次名稱
batch_name_hint = 選填。會印在每張票券上。
batch_uses = 每張可用次數
batch_no_limit_hint = 留空表示無限制。
batch_groups_hint = 門組決定票券可以通行哪些車道、什麼時間可以通行。
batch_button = 發行並列印
batch_is_issued = 已發行 { NUMBER($count) } 張票券。

print_tickets_title = 列印票券
print_tickets_hint = 大量列印之前，請先印一張到驗票機試用。
print_tickets_no_barcode = 這張票券無法印成條碼。
print_tickets_empty = 沒有可列印的票券
print_tickets_empty_advice = 已作廢的票券不會列印。請{ $choose }。
print_tickets_choose_link = 選擇批次
