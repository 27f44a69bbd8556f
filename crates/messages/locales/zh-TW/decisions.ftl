near_miss_reversed = 位元組反轉後的結果；這台讀卡機的位元組順序可能相反
near_miss_inverted = 每個位元反相後的結果；D0 和 D1 兩條線可能接反了
outside_schedules = { $schedules }
keypad_locked_out = 這裡的開門密碼輸入錯誤太多次
ticket_unknown = 沒有發行過這張票券
door_needs_card = 這道門必須刷卡
pin_unknown = 沒有人使用這組開門密碼
pin_not_the_holders = 這組開門密碼不屬於這張卡片的持卡人
card_blocked_as_lost = 卡片已掛失停用
card_blocked_as_replaced = 卡片已因換卡而停用
card_ambiguous = 有兩個人的卡片低 { $bits } 位元相同，這道門無法分辨
card_unknown = 卡片尚未建檔
near_miss_cut = 截成 24 位元後的結果；請用完整的卡號建檔
card_near_miss = 卡片尚未建檔，但已建檔的 { $form } 正是這個卡號{ $how }
ticket_not_inside = 這張票券沒有用來進場，或已經用來出場
ticket_may_leave = 這張票券曾用來進場，所以可以用來出場
ticket_void = 票券已作廢
person_blocked = 此人已停用
last_day_over = 有效期限只到 { $until }
first_day_to_come = 要到 { $from } 才生效
uses_spent = 次數已用完（上限為 { $uses } 次）
no_exit_since_entry = 這道門設有反潛回，而上次進入後沒有外出紀錄
hours_over = 從首次使用起算的有效時數已於 { $end } 結束
exit_after_hours = 雖然{ $why }，但已在場內的人過了通行時間仍可外出
in_no_group = 不屬於任何門組的人員無法開啟任何門
door_in_no_group = 下列門組都不包含這道門：{ $groups }
site_in_lockdown = 場所封鎖中
schedules_suspended = 主控程式的時鐘比事件紀錄中最後的時間還早，所以任何時段都不會開門
granted_always = 門組「{ $group }」隨時都能開啟這道門
granted_on_schedule = 門組「{ $group }」可在時段「{ $schedule }」（{ $window }）開啟這道門
card_needed_now = 這裡必須刷卡
granted_with_card_and_pin = { $rule }，須刷卡並輸入開門密碼
pin_not_set = 這裡必須刷卡並輸入開門密碼，但此人尚未設定開門密碼
door_needs_pin = 這裡只接受開門密碼，不接受卡片
group_closed = 門組「{ $group }」只能在時段「{ $schedule }」（{ $hours }）開啟這道門
closed_on_holiday = { $rule }，而 { $day } 是假日

cannot_enter_expired = 已超過有效期限或有效時數
cannot_enter_used_up = 次數已用完
cannot_enter_not_yet_valid = 還沒到生效日
cannot_enter_no_group = 尚未指定門組
cannot_enter_no_door = 所屬門組不能開啟任何門
cannot_enter_only_exits = 所屬門組只能開啟出口
cannot_enter_no_hours = 所屬門組的時段沒有設定任何時間
cannot_enter_outside_door_dates = 各道門的有效期限都不包含今天
cannot_enter_no_credential = 還沒有卡片、開門密碼或票券
cannot_enter_no_card = 沒有適用於這些門的卡片或票券
cannot_enter_no_pin = 這些門需要開門密碼，但尚未設定
cannot_enter_card_blocked = 所有卡片都已停用
cannot_enter_not_in_controller = 這些門由控制器判斷，而控制器無法計算使用次數或時數

why_card = 卡號 { $card }
why_ticket = 票券 { $ticket }
why_pin = 這組開門密碼
why_time = { $date }（{ $weekday }）{ $time }
why_granted = { $when }，「{ $who }」可以通過「{ $door }」：{ $rule }。
why_needs_pin = { $when }，「{ $who }」輸入開門密碼後可以通過「{ $door }」：{ $rule }。
why_denied = { $when }，「{ $who }」在「{ $door }」會被拒絕：{ $rule }。
why_remark = { $sentence }注意：{ $remark }。
rule_overruled = { $rule }，但{ $why }
table_causes = { $causes }
controller_still_opens = 在資料表寫入之前，控制器仍會接受{ $credential ->
       *[card] 這張卡片
        [pin] 這組開門密碼
    }
controller_still_refuses = 在資料表寫入之前，控制器仍會拒絕{ $credential ->
       *[card] 這張卡片
        [pin] 這組開門密碼
    }
remark_gateway_unlocks = 控制器可能會先拒絕，再由主控程式開鎖
exit_needs_gateway = 控制器會拒絕；只有在主控程式執行中，而且這張卡片不需要開門密碼時，主控程式才會接著開鎖
table_cannot_hold = 控制器的資料表無法儲存這項規則
remark_released = 目前是緊急全開，所以這道門本來就沒有上鎖
remark_found_unlocked = 已發現這道門未上鎖，所以任何人都能通過
remark_offline = 這道門已離線，所以目前不會為任何人開啟
remark_held_open = 這道門本來就依時段常開
