door_cannot_have = 「{ $door }」{ $function ->
        [arming] 無法啟動警戒；只有 Soyal 控制器的前兩道門可以
        [alarm_output] 沒有警報輸出；只有 Soyal 控制器的前兩道門和 EPSO 讀卡機才有
        [bell] 不能接電鈴；只有 EPSO 讀卡機可以
        [display] 無法顯示文字；只有協定類型為 721e 和 h 的 Soyal 控制器可以
       *[duty_codes] 無法回報班別；只有協定類型為 721e 和 h 的 Soyal 控制器可以
    }
door_output_not_set = 「{ $door }」沒有{ $function ->
        [bell] 電鈴
       *[alarm_output] 警報器
    }
    .hint = 請在門的設定中填入輸出點，或在場所設定檔中設定 bell_output 或 siren_output
no_door_can_be_armed = 這個場所沒有可以啟動警戒的門；只有 Soyal 的門可以
key_needs_output = 沒有填輸出點（{ $key }）時，這項設定沒有作用
output_used_already = 這台讀卡機的輸出點 { $output } 已有其他用途；請改選另一個
siren_needs_gateway = 「{ $door }」的警報器只有在主控程式執行時才會響
    .hint = 請先啟動主控程式
change_not_in_status = 結果不明：「{ $door }」的控制器已收到指令，但狀態尚未改變
doors_did_not_confirm = 這些門沒有確認指令：{ $doors }
    .hint = 事件紀錄中有各自的原因
mqtt_command_unknown = MQTT 指令必須是下列之一：arm, disarm, alarm_on, alarm_off, ring
duty_has_other_direction = 班別 { $duty } 只能用於{ $direction ->
        [in] 進入
       *[out] 外出
    }

arming_changed_at_controller = 控制器回報了這項變更，例如有人在鍵盤上操作
armed_again_after_outage = 這道門在中斷前是警戒狀態，恢復後卻已解除
display_takes_no_text = 控制器不接受顯示文字，主控程式不再傳送；請確認這個型號有顯示幕
door_armed_outside = { $rule }，在時段「{ $schedule }」以外警戒
door_bell_schedule = { $rule }，依時段「{ $schedule }」響鈴
author_schedule = 時段
author_gateway = 主控程式
author_keypad = 鍵盤
event_armed = 已啟動警戒
event_disarmed = 已解除警戒
event_alarm_on = 警報器響起
event_alarm_off = 警報器關閉
event_ring = 電鈴
event_order_failed = { $order ->
        [arm] 啟動警戒
        [disarm] 解除警戒
        [alarm_on] 開啟警報器
        [alarm_off] 關閉警報器
       *[ring] 響鈴
    }{ $outcome ->
        [refused] 失敗
       *[unknown] 結果不明
    }

display_granted = Welcome
display_refusal = { $reason ->
        [unknown_card] Unknown card
        [ambiguous_card] Unknown card
        [blocked] Card blocked
        [not_yet_valid] Not valid yet
        [expired] Expired
        [used_up] No uses left
        [no_access] No access here
        [outside_schedule] Outside hours
        [card_needed] Card needed
        [pin_needed] PIN needed
        [wrong_pin] Wrong PIN
        [locked_out] Keypad locked
        [anti_passback] Already inside
        [not_inside] No entry seen
        [lockdown] Lockdown
        [full] Full
        [unpaid] Not paid
        [not_in_controller] Try again soon
        [too_late] Try again
       *[other] Refused
    }

arming_title = 警戒與警報器
arming_hint = 這裡的狀態都由設備回報。管理員可在「規則」的「門」設定時段，並在「設定」中設定周邊設備。
function_arming = 警戒
function_alarm_relay = 警報繼電器
function_siren = 警報器
function_bell = 電鈴
function_display = 顯示幕
function_duty_codes = 班別
arming_not_known = 不明
arming_armed = 警戒中
arming_disarmed = 未警戒
arming_arm = 啟動警戒
arming_disarm = 解除警戒
arming_arm_all = 全部啟動警戒
arming_disarm_all = 全部解除警戒
arming_on = 開啟
arming_off = 關閉
arming_switch_on = 開啟
arming_switch_off = 關閉
arming_sounding = 警報器響起
arming_silence = 停止警報聲
arming_ring = 響鈴
arming_in_use = 已設定
arming_display_works = 可顯示文字
arming_display_fails = 不接受文字
arming_display_untried = 尚未傳送文字
arming_rule_armed = 在時段「{ $schedule }」以外警戒
arming_rule_bell = 依時段「{ $schedule }」響鈴
arming_not_set_up = 尚未設定：{ $names }
arming_not_possible = 這台設備不支援：{ $names }
arming_done = { $order ->
        [arm] 「{ $door }」已啟動警戒。
        [disarm] 「{ $door }」已解除警戒。
        [alarm_on] 「{ $door }」的警報輸出已開啟。
        [alarm_off] 「{ $door }」的警報輸出已關閉。
       *[ring] 「{ $door }」的電鈴已響。
    }
arming_all_confirmed = 每道門都已確認。

door_form_no_schedule = 不使用時段
door_form_armed_outside = 在這個時段以外警戒
door_form_armed_outside_hint = 請選擇上班時段。時段結束時和假日會啟動警戒，時段開始時會解除。
door_form_bell = 依時段響鈴
door_form_bell_hint = 每個時間區間開始和結束時都會響鈴，例如上下班或上下課。
setting_siren_output = 警報器的輸出點
setting_spare_output_hint = 1 到 3，不可與電鎖相同。沒有則留空。
setting_siren_for = 警報器何時響起
setting_siren_for_door = 這道門有警報時
setting_siren_for_site = 任何一道門有警報時
setting_siren_time = 警報器最長鳴響時間
setting_siren_time_hint = 例如 3min。留空則會響到有人確認警報為止。
setting_bell_output = 電鈴的輸出點
setting_bell_key = 按哪個鍵響鈴
setting_bell_key_hash = 只按 #
setting_bell_key_f1 = 先按 F1 再按 #
setting_bell_key_f2 = 先按 F2 再按 #
setting_bell_key_none = 不使用按鍵
setting_bell_time = 響鈴時間
setting_bell_time_hint = 留空表示 2s。
setting_display = 在顯示幕上顯示姓名和拒絕原因
setting_display_none = 不顯示
setting_display_hint = 僅適用於有顯示幕的型號，例如 AR-727H。只能顯示 16 個英文字母，中文姓名會轉成漢語拼音。
setting_duty_codes = 人員在這裡用班別鍵打上下班卡
setting_mqtt_commands = 允許 MQTT 和 Home Assistant 啟動或解除這道門的警戒，並控制警報器和電鈴

duty_name = { $duty ->
        [on] 上班
        [off] 下班
        [overtime_on] 加班上班
        [overtime_off] 加班下班
        [lunch_out] 午休出
        [lunch_in] 午休回
        [leave] 外出
       *[return] 返回
    }
attendance_overtime = 含加班 { $hours }
timesheet_duty_sums = 其中加班 { $overtime } 小時。午休 { $lunch } 小時，不計入。
correction_duty = 班別
correction_duty_none = 無
correction_duty_kept = 不變更

demo_action_display = 顯示幕顯示「{ $text }」
demo_action_bell = 電鈴響起
