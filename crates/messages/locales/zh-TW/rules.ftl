group_built_in = 「all」是內建的門組
schedule_built_in = 「全天候」（always）是內建的時段
choose_another_name = 請換一個名稱
named_group = 門組「{ $name }」
named_door = 門「{ $name }」
named_schedule = 時段「{ $name }」
named_holiday = 假日 { $name }
schedule_in_use = 時段「{ $name }」正在使用中
    .hint = 請先修改{ $users }
no_rule_about_door = 沒有任何規則用到「{ $name }」這道門
anti_passback_needs_gateway = 「{ $name }」由控制器判斷，而控制器不知道誰在場內
    .hint = 請在場所設定檔中設定 decide = "host"
anti_passback_needs_exit = 要使用反潛回，「{ $name }」必須設定進出方向，場所也必須有裝了讀卡機的出口
    .hint = 請在場所設定檔中，為這道門設定 direction = "in"，並為另一道門設定 direction = "out"
lane_takes_no_rule = 「{ $name }」是車道：只接受票券，也不能常開，因為程式當機後就無法將它關閉
    .hint = 要常開，請使用柵欄機本身的定時器
not_a_window = 「{ $text }」不是時間區間，寫法如「mon-fri 08:00-17:00」、「daily 22:00-06:00 also-holidays」或「holidays 10:00-14:00」
no_such_holiday = 找不到假日 { $date }
door_still_in_site_file = 場所設定檔中還有「{ $old }」這道門
    .hint = 請先修改場所設定檔
not_a_holiday = 「{ $text }」不是日期，寫法如 2027-03-29；每年固定的日子則如 12-25

no_windows = 沒有時間區間
schedule_windows = { $windows }
no_doors = 沒有任何門
group_doors = { $doors }
also_in_lockdown = { $doors }；封鎖時仍可通行
door_takes = 開門方式為{ $takes ->
        [either] 卡片或密碼
        [card] 卡片
        [pin] 密碼
        [both] 卡片加密碼
        [tickets] 票券
       *[other] { $takes }
    }
door_has_anti_passback = { $rule }，反潛回
door_held_open = { $rule }，在時段「{ $schedule }」內常開

kept_by_head_office = { $what }由總部「{ $name }」管理
    .hint = 請到總部修改
person_kept_by_head_office = 「{ $person }」的資料由總部「{ $name }」管理
    .hint = 請到總部修改；在本場所，您可以停用此人或其卡片、設定開門密碼，以及加上本場所自己的門組
place_person = 人員 #{ $number }
kept_block = 卡片 { $card } 的停用狀態
kept_group = 門組「{ $group }」
kept_schedule = 時段「{ $schedule }」
kept_holiday = 假日「{ $date }」
schedule_of_head_office = 總部「{ $name }」隨時可能移除時段「{ $schedule }」
    .hint = 請在本場所另建一個時段，供本場所自己的規則使用
